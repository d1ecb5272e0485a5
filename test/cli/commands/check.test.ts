import { expect, it } from "vitest";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";
import { resource, statement } from "../../support/statements.ts";
import { elementsOf, MARKED_UP, runJson, saved, tokensAt } from "../setup.ts";

const EXPECTATION = "http://hl7.org/fhir/StructureDefinition/capabilitystatement-expectation";
const marked = (code, valueCode) => ({ code, extension: [{ url: EXPECTATION, valueCode }] });
const needs = (resources, top = {}) =>
  statement(resources, { kind: "requirements", id: "needs", url: "urn:example:needs", ...top });
const patient = resource("Patient", {
  interaction: [marked("read", "SHALL"), marked("vread", "SHOULD")],
});
const server = statement();

it.each([
  [[patient], [], 0, "Passed"],
  [[patient], ["--level", "should"], 1, "Patient.vread"],
  [[patient, resource("Group")], [], 1, "Group is not listed (3 requirements)"],
  [[patient, resource("Group")], ["--scope", "listed", "-f", "markdown"], 0, "# Passed: "],
  [[resource("Patient", { interaction: [marked("read", "SHALL-NOT")] })], [], 1, "forbidden"],
])("applies the level and the scope (%#)", async (resources, flags, code, said) => {
  const result = await runCli([
    "check",
    saved(server),
    "--against",
    saved(needs(resources)),
    ...flags,
  ]);
  expect(result).toMatchObject({ code, stdout: expect.stringContaining(said) });
  expect(result.stderr).toMatch(code ? /^capgraph: The verdict at --level \w+ is NO: .*\n$/ : /^$/);
});

it("gives the verdict and its reason first, and the evidence with --all", async () => {
  const args = ["check", saved(server), "--against", saved(needs([patient])), "--level", "should"];
  const { json } = await runJson(args);
  const { stdout } = await runCli(args, { env: { COLUMNS: "300" } });
  const [verdict, why] = stdout.split("\n");
  expect(verdict).toMatch(/^Failed: .*, 1 not met\.$/);
  expect(why).toContain(json.reason);
  expect(stdout).toMatch(/Left out: the evidence.*--all/);

  const all = await runCli([...args, "--all"]);
  expect(all.stdout).toMatch(
    /\nMet \(\d+\)[\s\S]*at rest\.resource\[Patient\]\.interaction\[read\]/,
  );
  expect(all.stdout).not.toContain("Left out");
});

it("says why it does not pass when every requirement is met", async () => {
  const against = saved(needs([patient], { imports: ["urn:example:base"] }));
  const { stdout, stderr } = await runCli(["check", saved(server), "--against", against]);
  expect(stdout).toMatch(/^Not passed, even with (\d+) of \1 requirements met/);
  expect(stderr).toMatch(/is UNKNOWN\. .*import/);
});

it("marks the expectations that it assumed", async () => {
  const against = needs([patient, resource("Group", { interactions: [] })]);
  const { stdout } = await runCli(["check", saved(server), "--against", saved(against)]);
  expect(stdout).toMatch(/SHALL\* +Group is not listed/);
  const assumed = stdout.split("\n\n").find((part) => part.startsWith("Assumed"));
  expect(assumed).toContain("Group");
  expect(assumed).not.toContain("Patient.read");
});

it("lists what it does not judge, in every format, and passes all the same", async () => {
  const documentation = "Servers SHALL answer within a second.";
  const args = ["check", saved(server), "--against", saved(needs([{ ...patient, documentation }]))];
  for (const format of ["text", "markdown", "json"]) {
    const { code, stdout } = await runCli([...args, "-f", format], { env: { COLUMNS: "300" } });
    expect(code).toBe(0);
    expect(stdout).toMatch(/not ?judged[\s\S]*answer within a second/i);
  }
  const elements = elementsOf((await runCli([...args, "-f", "junit"])).stdout);
  expect(elements[0]).toMatchObject({ failures: "0", skipped: "1" });
  expect(elements).toContainEqual({ tag: "skipped", message: expect.stringContaining("a second") });
});

it("finds a requirement and its imports among the definitions", async () => {
  const top = needs([patient], { imports: ["urn:example:base"] });
  const base = needs([resource("Group")], { id: "base", url: "urn:example:base" });
  const args = ["check", saved(server), "--definitions", saved(top), "--against"];
  expect(await runJson([...args, "needs"])).toMatchObject({
    code: 1,
    json: { verdict: "UNKNOWN", unresolvedImports: ["urn:example:base"] },
  });
  expect(await runJson([...args, "urn:example:needs", "--definitions", saved(base)])).toMatchObject(
    { code: 1, json: { verdict: "NO", unresolvedImports: [] } },
  );
  expect(await runCli([...args, "neads"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Did you mean needs?"),
  });
});

it("writes JUnit in which an unknown is a failure", async () => {
  const partial = saved({ ...server, meta: { tag: [{ code: "SUBSETTED" }] } });
  const against = needs([patient, resource("Group", { interactions: [] })], {
    imports: [MARKED_UP],
  });
  const { code, stdout } = await runCli([
    "check",
    partial,
    "--against",
    saved(against),
    "-f",
    "junit",
  ]);
  const elements = elementsOf(stdout);
  const tagged = (name) => elements.filter(({ tag }) => tag === name);
  expect(code).toBe(1);
  expect(elements[0]).toMatchObject({ tests: String(tagged("testcase").length), failures: "2" });
  expect(tagged("testcase")).toContainEqual({
    tag: "testcase",
    classname: "Patient",
    name: "SHALL support Patient.read",
  });
  expect(tagged("failure").map(({ type }) => type)).toEqual(["UNKNOWN", "UNKNOWN"]);
  expect(
    tagged("failure")
      .map(({ message }) => message)
      .join(),
  ).toContain('<b x="y">&amp;');
});

it("fetches a requirement from another origin without the token", async () => {
  const fhir = await startFhir(server);
  const guide = await startMock((_, response) => sendJson(response, needs([patient])));
  const args = ["check", fhir.url, "--against", `${guide.url}/needs.json`, "--bearer-token", "T"];
  expect((await runCli(args)).code).toBe(0);
  expect(guide.requests.map(({ url }) => url)).toEqual(["/needs.json"]);
  expect([fhir, guide].map(tokensAt)).toEqual([["Bearer T"], [undefined]]);
});
