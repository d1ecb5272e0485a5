import { expect, test } from "vitest";
import { check } from "../../../src/analysis/check/check.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { resource, statement } from "../../support/statements.ts";
import { CORE, guide, mark, server, wants } from "./guides.ts";

const ACTUAL = server([resource("Patient", { params: ["name", "link"], operations: ["match"] })]);
const PATIENT = "rest.resource[Patient]";
const TOPIC = { url: "https://guide.example/topic", valueCanonical: "urn:topic" };
const DEMANDING = "It helps. Servers **SHALL** log [each use](https://guide.example). More.";
const pathsOf = (against, options) =>
  check(ACTUAL, against, options).notJudged.map(({ path }) => path);

test.each([
  ["description", { description: DEMANDING }],
  ["extension[topic]", { extension: [TOPIC] }],
  ["fhirVersion", { fhirVersion: "latest" }],
  ["instantiates", { instantiates: ["urn:a"], _instantiates: [mark("SHALL")] }],
  ["acceptLanguage", { acceptLanguage: ["de"] }],
  ["acceptUnknown", { acceptUnknown: "extensions" }],
  ["messaging.reliableCache", { messaging: [{ reliableCache: 30 }] }],
  ["messaging.documentation", { messaging: [{ documentation: "Retries must be safe." }] }],
  ["document[urn:a].mode", { document: [{ mode: "consumer", profile: "urn:a" }] }],
  ["speed", { speed: "high" }],
  ["rest.documentation", { rest: { documentation: "Der Server MUSS protokollieren." } }],
  ["rest.security.description", { rest: { security: { description: "Mutual TLS." } } }],
  ["rest.security.extension[topic]", { rest: { security: { extension: [TOPIC] } } }],
  ["rest.interaction[read]", { rest: { interaction: [{ code: "read" }] } }],
])("%s is listed", (path, top) => {
  expect(pathsOf(guide([], top))).toEqual([path]);
});

const use = (url) => [
  { url: `${CORE}search-parameter-use`, extension: [{ url, valueBoolean: true }] },
];

test.each([
  ["documentation", { documentation: DEMANDING }],
  ["extension[topic]", { extension: [TOPIC] }],
  ["interaction[subscribe]", { interaction: [{ code: "subscribe" }] }],
  [
    "interaction[read].documentation",
    { interaction: [{ code: "read", documentation: DEMANDING }] },
  ],
  ["interaction[read].extension[topic]", { interaction: [{ code: "read", extension: [TOPIC] }] }],
  ["versioning", { versioning: "no-version", _versioning: mark("SHALL") }],
  ["referencePolicy[checked]", { referencePolicy: ["checked"] }],
  ["searchParam[name].type", { searchParam: [{ name: "name", type: "string" }] }],
  [
    "searchParam.documentation",
    { searchParam: ["name", "link"].map((name) => ({ name, documentation: DEMANDING })) },
  ],
  [
    "searchParam[link].extension[capabilitystatement-search-parameter-use]",
    { searchParam: [{ name: "link", extension: use("allow-revinclude") }] },
  ],
  ["operation[match].definition", { operation: [{ name: "match", definition: "urn:its-own" }] }],
])("a resource's %s is listed", (path, more) => {
  expect(check(ACTUAL, guide([{ type: "Patient", ...more }])).notJudged).toMatchObject([
    { path: `${PATIENT}.${path}`, resource: "Patient" },
  ]);
});

test("the other side of rest is listed, and the definitions of all parameters once", () => {
  const searchParam = ["name", "link"].map((name) => ({ name, definition: `urn:${name}` }));
  const raw = statement([{ type: "Patient", searchParam }]);
  raw.rest.push({ mode: "client", resource: [resource("Task")] });
  expect(pathsOf(parseStatement(raw))).toEqual([
    "rest[client]",
    "rest.resource.searchParam.definition",
  ]);
});

test("bookkeeping, claims, descriptions and what the server has just so are not listed", () => {
  const documentation = "When care should occur. It is marked as must support. Clients MAY ask.";
  const same = resource("Patient", { params: ["name"], operations: ["match"], documentation });
  const extension = ["fmm", "wg"].map((id) => ({
    url: `http://hl7.org/fhir/StructureDefinition/structuredefinition-${id}`,
  }));
  expect(pathsOf(guide([same], { extension, instantiates: ["urn:a"] }))).toEqual([]);
});

test("prose is quoted, is information in the outcome, and leaves the verdict alone", () => {
  const report = check(ACTUAL, guide([{ type: "Patient", documentation: DEMANDING }]));
  expect(report).toMatchObject({
    verdict: "YES",
    notJudged: [{ expectation: "SHALL" }],
    outcome: { issue: [{ code: "informational" }, { severity: "information" }] },
  });
  expect(report.outcome.issue[1].details.text).toContain(`${PATIENT}.documentation`);
  expect(report.notJudged[0].description).toMatch(/"Servers SHALL log each use\."$/);
});

test("it covers imports, no more strongly than they are imported, and keeps to the scope", () => {
  const prose = (type) => wants(type, "SHALL", {}, { documentation: DEMANDING });
  const against = guide([], { imports: ["urn:base"], _imports: [mark("SHOULD")] });
  const resolve = () => guide([prose("Patient"), prose("Goal")]);
  expect(check(ACTUAL, against, { resolve }).notJudged).toMatchObject([
    { resource: "Patient", expectation: "SHOULD" },
    { resource: "Goal", expectation: "SHOULD" },
  ]);
  expect(pathsOf(against, { resolve, scope: "LISTED" })).toEqual([`${PATIENT}.documentation`]);
});

test("a flag that is marked and turned off is listed, and an unmarked one is not", () => {
  const off = { updateCreate: false, conditionalDelete: "not-supported", readHistory: false };
  const marks = { _updateCreate: mark("SHALL"), _conditionalDelete: mark("SHOULD") };
  const rest = { security: { cors: false, ...mark("SHALL") } };
  expect(pathsOf(guide([wants("Patient", "SHALL", {}, { ...off, ...marks })], { rest }))).toEqual([
    "rest.security.cors",
    `${PATIENT}.updateCreate`,
    `${PATIENT}.conditionalDelete`,
  ]);
});
