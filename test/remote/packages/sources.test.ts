import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { compareVersions } from "../../../src/capability/definitions/versions.ts";
import { loadDefinitionSources } from "../../../src/remote/packages/sources.ts";
import { createRemote } from "../../../src/remote/remote.ts";
import { loadConfig } from "../../../src/server/config/load.ts";
import { archiveOf, folderOf, profile, requirement } from "../../support/definitions.ts";
import { sendJson, startMock } from "../../support/mock-server.ts";

const packageFiles = (version, under = "") => ({
  [`${under}package/package.json`]: { name: "north.core", version },
  [`${under}package/.index.json`]: { files: [] },
  [`${under}package/CapabilityStatement-server.json`]: requirement(version),
  [`${under}package/ValueSet-codes.json`]: { resourceType: "ValueSet" },
  [`${under}package/example/CapabilityStatement-x.json`]: requirement("0.0.1"),
  [`${under}package/other/StructureDefinition-x.json`]: profile("x"),
});
const versionsIn = ({ definitions }) => definitions.map(({ version }) => version);

/** A registry with north.core 1.0.0, and a home folder whose cache has the versions given. */
async function setUp(...cached) {
  const files = cached.map((each) => packageFiles(each, `.fhir/packages/north.core#${each}/`));
  const home = folderOf(Object.assign({}, ...files));
  vi.stubEnv("HOME", home);
  vi.stubEnv("USERPROFILE", home);
  const archive = readFileSync(archiveOf(packageFiles("1.0.0")));
  const registry = await startMock(({ url }, response) => {
    if (url === "/north.core") return sendJson(response, { "dist-tags": { latest: "1.0.0" } });
    if (url === "/north.core/1.0.0") return response.end(archive);
    sendJson(response, {}, 404);
  });
  const remote = createRemote({ userAgent: "test" });
  onTestFinished(() => remote.close());
  const load = (source, options = {}) =>
    loadDefinitionSources([source], { remote, packageRegistry: registry.url, ...options });
  return { load, registry, home };
}

afterEach(() => vi.unstubAllEnvs());

test("versions are in semantic order", () => {
  const ordered = ["", "1.0.0-2", "1.0.0-ballot", "1.0.0-ballot.2", "1.0.0-ballot.11", "1.0.0"];
  ordered.push("1.9.0", "1.10.0", "2.0.0-ballot2", "2.0.0-ballot10", "2.0.0+build-1", "10.0");
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

describe("files and folders", () => {
  test("a folder's bad file is a warning, and other documents are passed over", async () => {
    const { load } = await setUp();
    const loaded = await load(
      folderOf({
        "a.json": requirement("1"),
        "broken.json": '{"resourceType": ',
        "deep/b.JSON": requirement("2"),
        "examples/c.json": requirement("3"),
        "patient.json": { resourceType: "Patient" },
      }),
    );
    expect(versionsIn(loaded)).toEqual(["1", "2"]);
    expect(loaded.warnings).toEqual([expect.stringMatching(/broken.json is skipped. Malformed/)]);
  });

  test.each([
    ["a guide's repository", "guide", {}, ["1", "2"]],
    ["an unpacked package", "package", {}, ["1"]],
    ["an unpacked package under another name", "guide", { "guide/.index.json": {} }, ["1"]],
  ])("%s, with a package.json, gives its own", async (_, name, more, versions) => {
    const { load } = await setUp();
    const folder = folderOf({
      [`${name}/package.json`]: { name: "north.core" },
      [`${name}/a.json`]: requirement("1"),
      [`${name}/other/b.json`]: requirement("2"),
      ...more,
    });
    expect(versionsIn(await load(join(folder, name)))).toEqual(versions);
  });

  test("a file in a legacy code page loads with a warning", async () => {
    const { load } = await setUp();
    const file = join(folderOf(), "a.json");
    writeFileSync(file, JSON.stringify(profile("a", "b", { title: "Médecin" })), "latin1");
    expect(await load(file)).toMatchObject({
      definitions: [{ title: "Médecin" }],
      warnings: [expect.stringContaining("Save it as UTF-8")],
    });
  });

  test("a source that gives nothing is an error, and a mistyped file is no package", async () => {
    const { load, registry } = await setUp();
    const folder = folderOf({ "p.json": { resourceType: "Patient" } });
    await expect(load(folder)).rejects.toThrow("No CapabilityStatement");
    await expect(load(join(folder, "p.json"))).rejects.toThrow(/p.json: .* found a Patient/);
    await expect(load("guide.json")).rejects.toThrow("no such file or folder");
    await expect(load("north.core@../x")).rejects.toThrow("no such file or folder");
    expect(registry.requests).toEqual([]);
  });

  test("paths in a configuration file start from its folder, and packages stay", () => {
    const definitions = ["guides", "my.guides", "north.core@1.0.0"];
    const folder = folderOf({ "c.json": { definitions }, "my.guides/a.json": {} });
    expect(loadConfig({ file: join(folder, "c.json"), flags: {}, env: {} }).definitions).toEqual([
      join(folder, "guides"),
      join(folder, "my.guides"),
      "north.core@1.0.0",
    ]);
  });
});

describe("packages", () => {
  test("a .tgz gives its own definitions, large or with long names, and no examples", async () => {
    const { load } = await setUp();
    const large = profile("large", "base", { version: "5", description: "x".repeat(500_000) });
    const name = `package/StructureDefinition-${"long".repeat(40)}.json`;
    const loaded = await load(archiveOf({ ...packageFiles("1.0.0"), [name]: large }));
    expect(versionsIn(loaded).sort()).toEqual(["1.0.0", "5"]);
    expect(loaded.warnings).toEqual([]);
    expect(JSON.stringify(loaded).length).toBeLessThan(5000);
  });

  test("one that is too large, cut short or no archive is refused", async () => {
    const { load } = await setUp();
    const file = archiveOf({ ...packageFiles("1.0.0"), "package/other/big": "x".repeat(200_000) });
    await expect(load(file, { packageBytes: 100_000 })).rejects.toThrow("more than 100000 bytes");
    for (const bytes of [readFileSync(file).subarray(0, -40), gzipSync("text ".repeat(500))]) {
      writeFileSync(file, bytes);
      await expect(load(file)).rejects.toThrow("not a whole .tgz");
    }
  });

  test.each([
    ["north.core@2.0.0", "2.0.0"],
    ["north.core#2.0.0", "2.0.0"],
    ["north.core#current", "current"],
    ["north.core", "10.0.0"],
  ])("%s comes from the cache", async (source, version) => {
    const { load, registry } = await setUp("2.0.0", "10.0.0", "10.0.0-ballot", "current");
    expect(versionsIn(await load(source))).toEqual([version]);
    expect(registry.requests).toEqual([]);
  });

  test.each(["north.core@1.0.0", "north.core"])("%s comes from the registry", async (source) => {
    const { load, home } = await setUp();
    expect(versionsIn(await load(source))).toEqual(["1.0.0"]);
    expect(readdirSync(home)).toEqual([]);
  });

  test("a version that is nowhere says where it was looked for", async () => {
    const { load } = await setUp("2.0.0");
    await expect(load("north.core@3.0.0")).rejects.toThrow(
      /north.core@3.0.0: .*\.fhir\/packages, and the registry does not have it/,
    );
  });
});
