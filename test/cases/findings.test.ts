import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compare, detectGuides, explain, lint, parseStatement } from "../../src/index.ts";
import { fileWith } from "../cli/service-setup.ts";
import { runJson, saved } from "../cli/setup.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { corpus, corpusBytes } from "../support/corpus.ts";
import { startFhir } from "../support/mock-server.ts";
import { runCli } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8");
const secured = (options, top = {}) =>
  JSON.stringify(
    statement([resource("Patient", { params: ["name"], ...options })], {
      rest: { security: { description: "Open" } },
      ...top,
    }),
  );
const cliJson = async (...args) => JSON.parse((await runCli([...args, "-f", "json"])).stdout);

const ANALYSIS = "{ vendor guides { id } findings { rule severity path message } }";

/** What the library says of a statement, once the CLI and the API are seen to say the same. */
async function analysisOf(document) {
  const parsed = parseStatement(document);
  const summary = ({ vendor, guides, findings }) => ({
    vendor: vendor ?? undefined,
    guides: guides.map(({ id }) => id),
    findings,
  });
  const expected = summary({ ...parsed, guides: detectGuides(parsed), findings: lint(parsed) });

  const file = fileWith(document);
  const { conformance, findings } = await cliJson("analyze", file);
  // The command does not name the vendor.
  expect(summary({ vendor: parsed.vendor, ...conformance, findings })).toEqual(expected);

  const { query } = await startCapgraph({ servers: [`one=${file}`] });
  const data = await query(
    `query ($document: String!) {
      statement(source: { document: $document }) ${ANALYSIS}
      server(id: "one") { statement ${ANALYSIS} }
    }`,
    { document },
  );
  expect(summary(data.statement)).toEqual(expected);
  expect(summary(data.server.statement)).toEqual(expected);
  return { ...expected, rows: expected.findings.map((f) => `${f.severity} ${f.rule} ${f.path}`) };
}

const reference = { reference: "https://fhir.example/StructureDefinition/a" };
const withReferences = { profile: reference, operation: [{ name: "go", definition: reference }] };
const NO_SECURITY = ["WARNING no-security rest.security", "INFO missing-software software"];

test.each([
  [
    "unusable OAuth endpoints",
    fixture("bad-oauth"),
    {
      rows: [
        "ERROR smart-endpoint-url rest.security.extension.token",
        "ERROR smart-endpoint-tls rest.security.extension.authorize",
      ],
    },
  ],
  [
    "_lastupdated, and a conditional delete with no delete",
    fixture("wrong-yes"),
    {
      rows: [
        "WARNING misspelt-search-param rest.resource[Observation].searchParam",
        "WARNING flag-without-interaction rest.resource[AuditEvent].interaction",
      ],
    },
  ],
  [
    "odd interaction codes, and an operation named with $",
    secured({ interactions: ["search-type", "read.", "READ"], operations: ["$go"] }),
    {
      rows: [
        "ERROR misspelt-interaction rest.resource[Patient].interaction",
        "ERROR unknown-interaction rest.resource[Patient].interaction",
        "WARNING dollar-in-operation-name rest[0].resource[0].operation[0].name",
      ],
    },
  ],
  [
    "References in R4",
    secured({ ...withReferences, documentation: "Long enough to be shared. ".repeat(50) }),
    {
      rows: [
        "ERROR reference-for-canonical rest[0].resource[0].operation[0].definition",
        "ERROR reference-for-canonical rest[0].resource[0].profile",
      ],
    },
  ],
  [
    "a renamed operation",
    fixture("renamed-operation"),
    { rows: ["INFO renamed-operation rest.resource[DocumentReference].operation"] },
  ],
  [
    "US Core's profiles alone",
    fixture("provider-directory"),
    { guides: ["us-core"], rows: NO_SECURITY },
  ],
  [
    "an NHS API with NextGen in its name",
    fixture("nhs"),
    { vendor: undefined, rows: ["WARNING nhs-oauth-uris rest.security.extension"] },
  ],
  ["a vendor in the description", fixture("vendor-in-description"), { vendor: "Health Samurai" }],
  ["the NHS's messages", fixture("nhs-messages"), { guides: ["nhs-digital", "uk-core"], rows: [] }],
  [
    "other guides of HL7 France and HL7 Australia",
    secured({
      supportedProfile: [
        "https://hl7.fr/ig/fhir/medication/StructureDefinition/a",
        "http://hl7.org.au/fhir/ereq/StructureDefinition/a",
      ],
    }),
    { guides: [] },
  ],
  ["SMART by its code alone", fixture("smart-code-only"), { guides: ["smart"] }],
])("a statement with %s", async (_name, document, expected) => {
  expect(await analysisOf(document)).toMatchObject(expected);
});

test("SMART by its code alone is YES, and a Reference in STU3 is no fault", () => {
  expect(explain(parseStatement(fixture("smart-code-only")), "guide:smart")).toMatchObject({
    verdict: "YES",
    evidence: [{ path: "rest.security.service" }],
  });
  expect(parseStatement(secured(withReferences, { fhirVersion: "3.0.2" })).forgiven).toEqual([]);
});

test("a live server's relative endpoint is a finding, though it is resolved", async () => {
  const { url } = await startFhir(secured(), { token_endpoint: "auth/token", capabilities: [] });
  const { query } = await startCapgraph({ servers: [`one=${url}`] });
  const { server } = await query(`{ server(id: "one") { findings { rule message } } }`);
  for (const { findings } of [server, await cliJson("analyze", url)]) {
    expect(findings.filter(({ rule }) => rule === "smart-endpoint-url")).toMatchObject([
      { message: expect.stringContaining('"auth/token"') },
    ]);
  }
});

/** As `analysisOf`, for two statements. */
async function comparisonOf(left, right, sameServer = undefined) {
  const summary = ({ equivalent, breaking, differences }) => ({
    equivalent,
    breaking,
    rows: differences.map(({ severity, path }) => `${severity} ${path}`),
  });
  const expected = summary(compare(parseStatement(left), parseStatement(right), { sameServer }));
  const files = [fileWith(left), fileWith(right)];
  const flags = sameServer ? ["--same-server"] : [];
  expect(summary(await cliJson("compare", ...files, ...flags))).toEqual(expected);

  const { query } = await startCapgraph({ servers: [`a=${files[0]}`, `b=${files[1]}`] });
  const operation = `query ($left: StatementSource!, $right: StatementSource!, $sameServer: Boolean) {
    compare(left: $left, right: $right, sameServer: $sameServer) {
      equivalent breaking differences { severity path }
    }
  }`;
  const sources = [{ left: { server: "a" }, right: { server: "b" } }];
  // A request has a limit on its size.
  if (left.length + right.length < 100_000)
    sources.push({ left: { document: left }, right: { document: right } });
  for (const each of sources)
    expect(summary((await query(operation, { ...each, sameServer })).compare)).toEqual(expected);
  return expected;
}

const [TENANT_A, TENANT_B] = [fixture("tenant-a"), fixture("tenant-b")];
function withUrlAlone(text) {
  const { implementation, ...rest } = JSON.parse(text);
  return JSON.stringify({ ...rest, url: `${implementation.url}/CapabilityStatement/a1` });
}
const defining = (definition) =>
  secured({ searchParam: [{ name: "a", type: "token", definition }] });

test.each([
  ["two tenants", TENANT_A, TENANT_B, undefined, false],
  [
    "two tenants with their addresses only in url",
    withUrlAlone(TENANT_A),
    withUrlAlone(TENANT_B),
    undefined,
    false,
  ],
  ["a move on one server", TENANT_A, TENANT_A.replace("/token", "/moved"), undefined, true],
  ["two addresses that are said to be one server's", TENANT_A, TENANT_B, true, true],
  [
    "a definition that appears",
    defining(undefined),
    defining(reference.reference),
    undefined,
    false,
  ],
])("the comparison of %s", async (_name, left, right, sameServer, breaking) => {
  expect(await comparisonOf(left, right, sameServer)).toMatchObject({ equivalent: true, breaking });
});

test("two tenants do not differ for --exit-on-diff, unless they are one server", async () => {
  const files = [TENANT_A, TENANT_B].map((text) => saved(JSON.parse(text)));
  const run = (...flags) => runJson(["compare", ...files, "--exit-on-diff", ...flags]);
  expect([(await run()).code, (await run("--same-server")).code]).toEqual([0, 1]);
});

test.each([
  ["a move with its implementation.url", TENANT_A, TENANT_B, [true]],
  ["a definition that appears", defining(undefined), defining(reference.reference), []],
])("the events of a registered server, after %s", async (_name, before, after, breaking) => {
  const fhir = await startFhir(before);
  const { query } = await startCapgraph({ servers: [`one=${fhir.url}`] });
  await query(`{ server(id: "one") { statement { id } } }`);
  fhir.statement = after;
  await query(`mutation { refreshServer(id: "one") { __typename } }`);
  const { events } = await query(
    "{ events { nodes { ... on CapabilitiesEvent { changes { breaking } } } } }",
  );
  expect(events.nodes.flatMap(({ changes }) => changes?.breaking ?? [])).toEqual(breaking);
});

describe.skipIf(!corpus)("in the corpus", () => {
  const text = (file) => corpusBytes(file).toString();

  test("Epic's _lastupdated is a finding", async () => {
    const { findings } = await analysisOf(text("ehr/epic_r4.json"));
    expect(findings.map(({ message }) => message).join()).toContain('"_lastupdated"');
  });

  test("definitions that appear between Smile CDR and HAPI are INFO", async () => {
    const { rows } = await comparisonOf(
      text("statements/smile-cdr_r4.json"),
      text("statements/hapi_r4.json"),
    );
    const definitions = rows.filter((row) => /searchParam.*\.definition$/.test(row));
    expect(definitions.length).toBeGreaterThan(100);
    expect(definitions.filter((row) => !row.startsWith("INFO"))).toEqual([]);
  }, 30_000);
});
