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
  expect(stdout).toMatch(/^No findings in Sample FHIR 1\.0\n/);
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

const WARNED = "capgraph: The statement has 1 finding of WARNING or worse.\n";

it.each([
  [[], WARNED],
  [["-f", "Markdown"], WARNED],
  [["--rules", "smart"], ""],
  [["--rules", "none"], ""],
  [["--rules", "SMART,fhir"], WARNED],
  [["--assert", "Group/$export"], ""],
  [
    ["--assert", "Group/$export", "--assert", "Patient.delete", "-f", "json"],
    "capgraph: Not every --assert holds: 1 YES, 1 NO.\n",
  ],
])("with a warning and %j says why it fails, if it does", async (flags, stderr) => {
  const code = stderr ? 1 : 0;
  expect(await runCli(["analyze", saved(open), ...flags])).toMatchObject({ code, stderr });
});

it("answers assertions first, with those that fail on top and their evidence", async () => {
  const flags = ["--assert", "Group.read", "--assert", "Patient.delete"];
  const { stdout } = await runCli(["analyze", saved(open), ...flags]);
  expect(stdout).toMatch(/^Failed: 1 of 2 assertions hold for Sample FHIR 1\.0\n/);
  expect(stdout).toMatch(
    /NO +Patient\.delete\n[\s\S]*at rest\.resource\[Patient\][\s\S]*YES +Group\.read\n[\s\S]*\nFindings \(1\)/,
  );
});

it("shows resources as the verdicts see them", async () => {
  const sloppy = statement(
    [
      resource("Patient", { interactions: ["READ"] }),
      resource("patient", { interactions: ["create"] }),
    ],
    { rest: { interaction: [{ code: "BATCH" }] } },
  );
  const asked = ["Patient.read", "Patient.create", "system.batch"].flatMap((each) => [
    "--assert",
    each,
  ]);
  const { code, stdout } = await runCli(["analyze", saved(sloppy), ...asked]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Resources \(1\)[\s\S]*\n {2}Patient +R {2}\. {2}\. {2}C /);
  expect(stdout).toMatch(/System +batch\n/);
});

it("gives each messaging entry and document in JSON, as that tool does", async () => {
  const supportedMessage = [{ mode: "receiver", definition: "urn:example:admit" }];
  const document = [{ mode: "producer", profile: "urn:example:note", documentation: "Signed" }];
  const messaging = [
    { endpoint: [{ address: "mllp:north" }], reliableCache: 0, documentation: "ADT" },
    { supportedMessage, reliableCache: 30 },
  ];
  const { json } = await runJson(["analyze", saved({ ...open, messaging, document })]);
  expect(json.server.documents).toEqual(document);
  expect(json.server.messaging).toEqual([
    { endpoint: "mllp:north", reliableCache: 0, documentation: "ADT", supportedMessages: [] },
    { reliableCache: 30, supportedMessages: supportedMessage },
  ]);
});

it("takes a profile's version from its canonical, or else from its path", async () => {
  const url = "https://gematik.de/fhir/isik/v3/Basismodul/StructureDefinition/ISiKPatient";
  const file = saved(statement([resource("Patient", { supportedProfile: [url, `${url}|3.0.1`] })]));
  const { json } = await runJson(["analyze", file]);
  expect(json.conformance.detectedProfiles.map(({ version }) => version)).toEqual(["3", "3.0.1"]);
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
