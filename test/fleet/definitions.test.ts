import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { newDatabase } from "../support/database.ts";
import { asText, bundle, folderOf, GUIDE, profile, requirement } from "../support/definitions.ts";

async function start(options = {}) {
  const capgraph = await startCapgraph(options);
  const load = async (document) =>
    (
      await capgraph.query(
        "mutation ($d: String!) { loadDefinitions(document: $d) { loaded userErrors { message } } }",
        { d: asText(document) },
      )
    ).loadDefinitions;
  const named = async (r) => {
    const { data, errors } = await capgraph.request(
      "query ($r: String!) { statement(source: { requirement: $r }) { id version title } }",
      { r },
    );
    return data.statement ?? errors[0];
  };
  return { ...capgraph, load, named };
}

const serverWith = (rest) => ({
  resourceType: "CapabilityStatement",
  fhirVersion: "4.0.1",
  rest: [{ mode: "server", ...rest }],
});
const listing = (name) =>
  serverWith({ resource: [{ type: "Practitioner", profile: `${GUIDE}/${name}` }] });
const refusal = (message) => ({ message: expect.stringMatching(message) });

describe("requirement statements", () => {
  test("are found by URL, id or name, and the newest unless a version is given", async () => {
    const { load, named } = await start();
    await load(bundle(...["10.0.0", "10.0.0-ballot", "6.1.0", "6.1.1"].map((v) => requirement(v))));
    for (const name of [`${GUIDE}/server`, "core-server", "CoreServer"]) {
      expect((await named(name)).version).toBe("10.0.0");
      expect((await named(`${name}|6.1.0`)).version).toBe("6.1.0");
    }
    const { id, version } = await named("CoreServer|6.1");
    expect([version, (await named(id)).version]).toEqual(["6.1.1", "6.1.1"]);
    expect(await named("CoreServer|7")).toMatchObject({
      ...refusal(/Loaded: CoreServer\|6.1.0, .*--definitions/),
      extensions: { code: "NOT_FOUND" },
    });
  });

  test("a name that two guides share is refused", async () => {
    const { load, named } = await start();
    await load(bundle(requirement("1"), requirement("2", { url: `${GUIDE}/other` })));
    expect(await named("CoreServer")).toMatchObject(refusal(/one of .*other\|2, .*server\|1/));
  });

  test("are stored once, and the last one loaded survives a restart", async () => {
    const database = await newDatabase();
    const first = await start({ database });
    for (const title of ["A", "A", "B", "A"]) {
      expect(await first.load(requirement("1", { title }))).toEqual({ loaded: 1, userErrors: [] });
      expect((await first.named("CoreServer")).title).toBe(title);
    }
    const { id } = await first.named("CoreServer");
    await first.close();
    const second = await start({ database });
    expect(await second.query("{ requirements { id title } }")).toEqual({
      requirements: [{ id, title: "A" }],
    });
  });

  test("the API cannot replace the configuration's", async () => {
    const definitions = [folderOf({ "a.json": requirement("1", { title: "Ours" }) })];
    const { load, named } = await start({ definitions });
    expect(await load(requirement("1", { title: "Theirs" }))).toEqual({
      loaded: 0,
      userErrors: [refusal("belongs to the configuration")],
    });
    expect((await named("CoreServer")).title).toBe("Ours");
  });
});

describe("loadDefinitions", () => {
  test("skips a Bundle's bad entry and loads the rest", async () => {
    const { load } = await start();
    const bad = profile("a", "b", { url: undefined });
    expect(
      await load(bundle(requirement("1"), bad, { resourceType: "ValueSet" }, profile("c"))),
    ).toEqual({ loaded: 2, userErrors: [refusal(/^Entry 2 .* has no url/)] });
  });

  test("reads a Bundle in XML", async () => {
    const { load, query } = await start();
    await load(`<Bundle xmlns="http://hl7.org/fhir"><entry><resource><StructureDefinition>
      <url value="urn:p"/><title value="P"/><type value="Patient"/><baseDefinition value="urn:b|2"/>
      </StructureDefinition></resource></entry></Bundle>`);
    expect(
      await query('{ profile(url: "urn:p") { title resource { type } base { url } } }'),
    ).toEqual({
      profile: { title: "P", resource: { type: "Patient" }, base: { url: "urn:b" } },
    });
  });

  test("takes a path for text", async () => {
    const { load } = await start();
    expect(await load(join(folderOf({ "a.json": requirement("1") }), "a.json"))).toEqual({
      loaded: 0,
      userErrors: [refusal("is plain text")],
    });
  });
});

describe("what is loaded changes verdicts", () => {
  const about = (name) => `{ profile(url: "${GUIDE}/${name}") {
    name derived { name }
    own: servers { nodes { id } }
    all: servers(includeDerived: true) { nodes { id } }
  } }`;
  const ids = (...list) => ({ nodes: list.map((id) => ({ id })) });

  test("includeDerived finds a server that lists a descendant", async () => {
    const servers = [folderOf({ "a.json": listing("core"), "b.json": listing("local") })];
    const { load, query } = await start({ servers });
    expect((await query(about("core"))).profile.all).toEqual(ids("a"));
    expect((await query(about("national"))).profile).toBeNull();
    await load(
      bundle(profile("core"), profile("national", "core"), profile("local", "national|1")),
    );
    expect((await query(about("core"))).profile).toEqual({
      name: "core",
      derived: [{ name: "national" }],
      own: ids("a"),
      all: ids("a", "b"),
    });
    expect((await query(about("national"))).profile).toMatchObject({ own: ids(), all: ids("b") });
  });

  test("a cycle of bases ends", async () => {
    const { load, query } = await start({ servers: [folderOf({ "a.json": listing("x") })] });
    await load(bundle(profile("x", "y"), profile("y", "z"), profile("z", "y")));
    expect((await query(about("z"))).profile).toMatchObject({ own: ids(), all: ids("a") });
  });

  test("an OperationDefinition places an operation that is listed under no type", async () => {
    const definition = `${GUIDE}/sample-core/OperationDefinition/summary-card`;
    const server = serverWith({
      resource: [{ type: "Patient" }],
      operation: [{ name: "summary-card", definition }],
    });
    const { load, query } = await start({ servers: [folderOf({ "a.json": server })] });
    const offering = async () =>
      (await query('{ servers(where: { supports: ["Patient/$summary-card"] }) { nodes { id } } }'))
        .servers;
    expect(await offering()).toEqual(ids());
    await load(readFileSync("examples/definitions/summary-card.xml", "utf8"));
    expect(await offering()).toEqual(ids("a"));
  });
});
