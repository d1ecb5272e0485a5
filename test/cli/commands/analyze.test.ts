import { expect, it } from "vitest";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";
import { resource, statement } from "../../support/statements.ts";
import { MARKED_UP, runJson, saved, tokensAt, UNSAFE } from "../setup.ts";

const UK_PATIENT = "https://fhir.hl7.org.uk/StructureDefinition/UKCore-Patient";
const IPS = "http://hl7.org/fhir/uv/ips/ImplementationGuide/hl7.fhir.uv.ips";
const resources = [
  resource("Patient", { params: ["name", "gender"], supportedProfile: [UK_PATIENT] }),
  resource("Group", { interactions: ["read"], operations: ["export"] }),
];
const open = statement(resources, { implementationGuide: [IPS] });
const secured = statement(resources, { rest: { security: { description: "Open to all" } } });

it("describes a statement", async () => {
  const { code, stdout, stderr } = await runCli(["analyze", saved(secured)]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/^Sample FHIR 1\.0\n/);
  expect(stdout).toMatch(/FHIR +4\.0\.1 \(R4\)/);
  expect(stdout).toMatch(/Patient +R {2}\. {2}S( {2}\.){6} {2}2 +1\n/);
  expect(stdout).toMatch(/\$export +Group/);
  expect(stdout).toMatch(/UK Core +guide:uk-core/);
});

it("gives the JSON that scripts for fhir-capability-analyzer read", async () => {
  const { json, code } = await runJson(["analyze", "-"], { input: JSON.stringify(open) });
  expect(code).toBe(0);
  // That tool counts only the operations of the system.
  expect(json.summary).toEqual({
    resourceCount: 2,
    operationCount: 0,
    profileCount: 2,
    searchParamCount: 2,
    interactionCount: 3,
  });
  expect(json.server).toMatchObject({
    fhirVersion: "4.0.1",
    format: ["json"],
    security: { cors: false, services: [] },
    resources: [
      { type: "Patient", interactions: ["read", "search-type"], supportedProfiles: [UK_PATIENT] },
      { type: "Group", operations: [{ name: "export" }], conditionalCreate: false },
    ],
  });
  expect(json.conformance.detectedProfiles).toMatchObject([
    { url: IPS, name: "IPS", country: "international", standard: "IPS" },
    { url: UK_PATIENT, name: "UK Core", country: "uk", standard: "UK Core" },
  ]);
  expect(json.warnings).toEqual([expect.stringContaining("No security")]);
});

it.each([
  [[], 1],
  [["-f", "Markdown"], 1],
  [["--rules", "smart"], 0],
  [["--rules", "none"], 0],
  [["--rules", "SMART,fhir"], 1],
  [["--assert", "Group/$export"], 0],
  [["--assert", "Group/$export", "--assert", "Patient.delete", "-f", "json"], 1],
])("with a warning and %j exits with %i", async (flags, code) => {
  expect(await runCli(["analyze", saved(open), ...flags])).toMatchObject({ code, stderr: "" });
});

it("fails an assertion whose answer is unknown", async () => {
  const partial = saved({ ...secured, meta: { tag: [{ code: "SUBSETTED" }] } });
  const { code, stdout } = await runCli(["analyze", partial, "--assert", "Observation.read"]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/UNKNOWN +Observation\.read\n +\S/);
});

it.each(["/r4", "/r4/", "/r4/metadata"])(
  "reads a server at %s, with its SMART document",
  async (path) => {
    const smart = { token_endpoint: "https://auth.example/token", capabilities: ["launch-ehr"] };
    const server = await startFhir(secured, smart);
    const args = ["analyze", `${server.url}${path}?key=s3cret`, "--assert", "smart:launch-ehr"];
    const { code, stdout } = await runCli(args, { env: { FHIR_TOKEN: "t0ken" } });
    expect(code).toBe(0);
    expect(server.count("/r4/metadata?")).toBe(1);
    expect(tokensAt(server)).toEqual(["Bearer t0ken"]);
    expect(stdout).toContain("plain-http");
    expect(stdout).not.toMatch(/t0ken|s3cret/);
  },
);

it("does not print a token that a refusal repeats", async () => {
  const server = await startMock(({ headers }, response) => {
    const issue = [
      { severity: "error", code: "login", diagnostics: `Bad ${headers.authorization}` },
    ];
    sendJson(response, { resourceType: "OperationOutcome", issue }, 401);
  });
  for (const url of [server.url, `${server.url}/statement.json`]) {
    const { code, stdout, stderr } = await runCli(["analyze", url, "--bearer-token", "my-t0ken"]);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toContain("401");
    expect(stderr).not.toContain("t0ken");
  }
});

it("keeps a statement's text as text", async () => {
  const file = saved(statement([resource(MARKED_UP)], { publisher: MARKED_UP }));
  const [text, markdown, json] = await Promise.all(
    ["text", "markdown", "json"].map(
      async (format) => (await runCli(["analyze", file, "-f", format])).stdout,
    ),
  );
  expect(text + markdown + json).not.toMatch(UNSAFE);
  expect(JSON.parse(json).server.publisher).toBe(MARKED_UP);
  expect(markdown).toContain(String.raw`\<b x="y"\>\&amp; \[a\](b) \| \*c\* ${"`@team`"} \# d`);
});
