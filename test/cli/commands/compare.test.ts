import { expect, it } from "vitest";
import { startFhir } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";
import { resource, statement } from "../../support/statements.ts";
import { MARKED_UP, runJson, saved, tokensAt, UNSAFE } from "../setup.ts";

const PROFILE = "https://guide.example/StructureDefinition/patient";
const small = statement([resource("Patient", { interactions: ["search-type"], params: ["name"] })]);
const large = statement([
  resource("Patient", {
    params: ["name", "gender"],
    operations: ["everything"],
    supportedProfile: [PROFILE],
  }),
  resource("Group"),
]);

it.each([
  ["a loss", large, small, [0, 1, 1]],
  ["a gain", small, large, [0, 1, 0]],
  ["a new date", small, { ...small, date: "2026-02-02" }, [0, 0, 0]],
])("exits as its flags ask on %s", async (_, left, right, codes) => {
  const runs = [[], ["--exit-on-diff"], ["--exit-on-breaking"]].map((flags) =>
    runCli(["compare", saved(left), saved(right), ...flags]),
  );
  expect((await Promise.all(runs)).map(({ code }) => code)).toEqual(codes);
});

it("gives the categories and paths that scripts for fhir-capability-analyzer read", async () => {
  const rest = [{ ...small.rest[0], security: { cors: true } }];
  const right = {
    ...small,
    rest,
    fhirVersion: "4.3.0",
    format: ["json", "xml"],
    date: "2026-02-02",
  };
  const { json } = await runJson(["compare", saved(large), saved(right)]);
  const places = (list) => list.map(({ category, path }) => `${category} ${path}`).sort();
  expect(places(json.added)).toEqual(["format format.xml"]);
  expect(places(json.removed)).toEqual([
    "interaction resources.Patient.interactions.read",
    "operation resources.Patient.operations.everything",
    `profile resources.Patient.profiles.${PROFILE}`,
    "resource resources.Group",
    "search-param resources.Patient.searchParams.gender",
  ]);
  expect(json.changed).toMatchObject([
    { category: "fhir-version", path: "fhirVersion", left: "4.0.1", right: "4.3.0" },
    { category: "security", path: "security.cors", left: false, right: true },
  ]);
  expect(json.added[0].description).toContain("xml");
  expect(json.differences).toContainEqual(expect.objectContaining({ path: "date" }));
});

it.each([
  ["--exit-on-diff", "text", "3 differences"],
  ["--exit-on-breaking", "json", "2 breaking differences"],
  ["--exit-on-breaking", "html", "2 breaking differences"],
])("says that %s made it fail, in %s", async (flag, format, found) => {
  const [left, right] = [["read", "vread"], ["create"]].map((interactions) =>
    saved(statement([resource("Patient", { interactions })])),
  );
  const { stderr } = await runCli(["compare", left, right, flag, "-f", format]);
  expect(stderr).toBe(`capgraph: Found ${found}, and ${flag} is set.\n`);
});

it("gives the verdict first, and says once what many types lost", async () => {
  const types = Array.from({ length: 150 }, (_, at) => `Custom${at}`);
  const [left, right] = [
    ["read", "delete"],
    ["read", "create"],
  ].map((interactions) => saved(statement(types.map((type) => resource(type, { interactions })))));
  const { stdout } = await runCli(["compare", left, right]);
  expect(stdout).toMatch(/^Breaking: .*\n +Found +150 breaking, 150 compatible\n/);
  expect(stdout).toMatch(
    /Breaking \(150\)\n +removed +delete on 150 types: Custom0, [\s\S]*added +create on 150 types/,
  );
});

it("writes a page that is self-contained and keeps text as text", async () => {
  const { stdout } = await runCli(["compare", saved(large), "-", "-f", "html"], {
    input: JSON.stringify({ ...small, software: { name: MARKED_UP } }),
  });
  expect(stdout).toMatch(/>Group<\/th><td[^>]*>Declared<\/td><td[^>]*>Not declared</);
  expect(stdout).toContain("&#60;b x=&#34;y&#34;&#62;&#38;amp;");
  expect(stdout).not.toMatch(/<b |<script|<link|src=|url\(/);
  expect(stdout).not.toMatch(UNSAFE);
});

it("never sends one token to two origins", async () => {
  const [a, b] = await Promise.all([startFhir(), startFhir()]);
  const refused = await runCli(["compare", a.url, b.url, "--bearer-token", "t0ken"]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("--left-token") });
  const withheld = await runCli(["compare", a.url, b.url], { env: { FHIR_TOKEN: "t0ken" } });
  expect(withheld).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("FHIR_TOKEN is not sent"),
  });
  expect([tokensAt(a), tokensAt(b)]).toEqual([[undefined], [undefined]]);
});

it("sends each side its own token, and a shared one within an origin", async () => {
  const [a, b, c] = await Promise.all([startFhir(), startFhir(), startFhir()]);
  await runCli(["compare", a.url, b.url, "--left-token", "L"], { env: { FHIR_RIGHT_TOKEN: "R" } });
  await runCli(["compare", `${c.url}/one`, `${c.url}/two`, "--bearer-token", "S"]);
  expect([a, b, c].map(tokensAt)).toEqual([["Bearer L"], ["Bearer R"], ["Bearer S"]]);
});
