import { expect, test } from "vitest";
import { compare } from "../../../src/analysis/compare/compare.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../../../src/statement/smart.ts";
import { resource, statement } from "../../support/statements.ts";

const parse = (raw) => parseStatement(JSON.stringify(raw));
const between = (left, right, options = {}) => compare(parse(left), parse(right), options);
const patient = (options = {}, top = {}) => statement([resource("Patient", options)], top);
const rowsOf = ({ differences }) =>
  differences.map(({ severity, change, path }) => `${severity} ${change} ${path}`);
const PATIENT = "rest.resource[Patient]";
const PROFILE = "http://example.org/StructureDefinition/p";
const param = (fields) => patient({ searchParam: [{ name: "x", type: "token", ...fields }] });
const profiled = (...versions) =>
  patient({ supportedProfile: versions.map((version) => `${PROFILE}|${version}`) });
const expecting = (valueCode) =>
  patient({
    extension: [
      { url: "http://hl7.org/fhir/StructureDefinition/capabilitystatement-expectation", valueCode },
    ],
  });
const requiring = (...sets) =>
  patient({
    params: ["a", "b"],
    extension: [
      {
        url: "https://fhir.athena.io/StructureDefinition/ah-search-parameter-metadata",
        extension: sets.map((valueString) => ({ url: "requiredAnySearchParams", valueString })),
      },
    ],
  });
const sending = (mode) =>
  patient({}, { messaging: [{ supportedMessage: [{ mode, definition: PROFILE }] }] });
const vread = (readHistory) => patient({ interactions: ["vread"], readHistory });
const reading = (documentation) => patient({ interaction: [{ code: "read", documentation }] });
const SUBSETTED = {
  meta: {
    tag: [
      { system: "http://terminology.hl7.org/CodeSystem/v3-ObservationValue", code: "SUBSETTED" },
    ],
  },
};

test.each([
  [`ERROR REMOVED ${PATIENT}.searchParam[x]`, param({}), patient()],
  [`INFO ADDED ${PATIENT}.searchParam[x]`, patient(), param({})],
  [`ERROR CHANGED ${PATIENT}.searchParam[x].type`, param({}), param({ type: "date" })],
  ["ERROR CHANGED fhirVersion", patient(), patient({}, { fhirVersion: "4.3.0" })],
  [`WARNING CHANGED profile[${PROFILE}].version`, profiled("1.0"), profiled("2.0")],
  [`ERROR REMOVED profile[${PROFILE}]`, profiled("1.0", "2.0"), profiled("2.0")],
  [`ERROR REMOVED profile[${PROFILE}]`, profiled("1.0"), patient()],
  [`WARNING CHANGED ${PATIENT}.searchParam[x]`, param({}), patient({}, SUBSETTED)],
  [
    `WARNING CHANGED ${PATIENT}.searchParam[x].definition`,
    param({ definition: "http://example.org/a" }),
    param({ definition: "http://example.org/b" }),
  ],
  [
    `WARNING CHANGED ${PATIENT}.referencePolicy`,
    patient({ referencePolicy: ["literal"] }),
    patient({ referencePolicy: ["logical"] }),
  ],
  [`WARNING CHANGED ${PATIENT}.expectation`, expecting("SHALL"), expecting("MAY")],
  [`ERROR ADDED ${PATIENT}.requiredSearchParams`, requiring(), requiring("a")],
  [`ERROR CHANGED ${PATIENT}.requiredSearchParams`, requiring("a", "b"), requiring("a")],
  [`ERROR CHANGED ${PATIENT}.requiredSearchParams`, requiring("a"), requiring("a, b")],
  [`INFO CHANGED ${PATIENT}.requiredSearchParams`, requiring("a, b"), requiring("a")],
  [`INFO REMOVED ${PATIENT}.requiredSearchParams`, requiring("a"), requiring()],
  [`WARNING ADDED ${PATIENT}.readHistory`, vread(undefined), vread(false)],
  [`INFO REMOVED ${PATIENT}.readHistory`, vread(false), vread(undefined)],
  [`ERROR REMOVED ${PATIENT}.interaction[read-history]`, vread(true), vread(false)],
  [
    `WARNING ADDED ${PATIENT}.interaction[read].limits`,
    reading("By id."),
    reading("Not yet supported."),
  ],
  [`ERROR REMOVED sentMessage[${PROFILE}]`, sending("sender"), patient()],
  [
    "ERROR REMOVED patchFormat[fhirpath-patch+json]",
    patient({}, { patchFormat: ["application/fhir+json"] }),
    patient(),
  ],
  ["INFO CHANGED date", patient(), patient({}, { date: "2026-02-02" })],
])("%s is the only difference", (row, left, right) => {
  const comparison = between(left, right);
  expect(rowsOf(comparison)).toEqual([row]);
  expect(comparison.breaking).toBe(row.startsWith("ERROR"));
  expect(comparison.equivalent).toBe(row.endsWith(" date"));
});

test.each([
  ["a search parameter", (definition) => param({ definition })],
  ["an operation", (definition) => patient({ operation: [{ name: "x", definition }] })],
])("the definition of %s that appears or goes is only INFO", (_name, defining) => {
  const [bare, defined] = [defining(undefined), defining(PROFILE)];
  for (const comparison of [between(bare, defined), between(defined, bare)])
    expect(comparison).toMatchObject({ equivalent: true, differences: [{ severity: "INFO" }] });
});

test("what only spells the same in another way is no difference", () => {
  const patching = (format) => patient({}, { patchFormat: [format] });
  expect(rowsOf(between(patching("json-patch"), patching("application/json-patch+json")))).toEqual(
    [],
  );
  expect(rowsOf(between(requiring("a"), requiring("a", "a, b")))).toEqual([]);
});

test.each([
  ["The code.", "Required.", "WARNING"],
  ["Required.", "The code.", "INFO"],
  ["Required.", "This parameter is required in every search.", undefined],
  ["Required if patient is not used.", "Required.", "WARNING"],
  ["Required.", "Required if patient is not used.", "INFO"],
  ["Must be used with patient.", "Requires patient.", undefined],
  ["Must be used with patient.", "Must be used with date.", "WARNING"],
  ["The code.", "Cannot be used with date.", "WARNING"],
  ["The code.", "Only LOINC codes are supported.", undefined],
])("documentation that goes from %j to %j changes the limits by %s", (before, after, severity) => {
  const documented = (documentation) =>
    patient({
      searchParam: [
        { name: "code", type: "token", documentation },
        { name: "patient", type: "reference" },
        { name: "date", type: "date" },
      ],
    });
  const { differences, equivalent } = between(documented(before), documented(after));
  expect(differences.find(({ path }) => path === `${PATIENT}.searchLimits`)?.severity).toBe(
    severity,
  );
  expect(equivalent).toBe(severity === undefined);
});

test("a limit on a new parameter is no warning", () => {
  const added = param({ documentation: "Cannot be used alone." });
  expect(rowsOf(between(patient(), added))).toEqual([`INFO ADDED ${PATIENT}.searchParam[x]`]);
});

test("a profile in another version is neither added nor removed", () => {
  expect(between(profiled("1.0"), profiled("2.0"))).toMatchObject({ added: [], removed: [] });
});

test("includes replaced by * lose nothing", () => {
  const searchParam = [{ name: "organization", type: "reference" }];
  const including = (searchInclude) => patient({ searchInclude, searchParam });
  const comparison = between(including(["Patient:organization"]), including(["*"]));
  expect(comparison).toMatchObject({ removed: [], breaking: false });
  expect(comparison.common).toContain("Patient?_include=Patient:organization");
});

test("a resource that comes or goes has one row, and all of it is listed", () => {
  const group = resource("Group", { params: ["code"], supportedProfile: [`${PROFILE}|1`] });
  const both = statement([resource("Patient"), group]);
  const comparison = between(both, patient());
  expect(rowsOf(comparison)).toEqual(["ERROR REMOVED rest.resource[Group]"]);
  expect(comparison.removed).toEqual(
    expect.arrayContaining(["Group", "Group.read", "Group?code", `profile:${PROFILE}`]),
  );
  expect(rowsOf(between(patient(), both))).toEqual(["INFO ADDED rest.resource[Group]"]);
});

test("definitions at each tenant's own host are equal", () => {
  const [leftBaseUrl, rightBaseUrl] = ["https://a.example.org/r4", "https://b.example.org/fhir"];
  const [left, right] = [leftBaseUrl, rightBaseUrl].map((base) =>
    patient({
      operation: [{ name: "x", definition: `${base}/OperationDefinition/x` }],
      searchParam: [{ name: "y", type: "token", definition: `${base}/SearchParameter/y` }],
    }),
  );
  expect(rowsOf(between(left, right, { leftBaseUrl, rightBaseUrl }))).toEqual([]);
  expect(rowsOf(between(left, right))).toHaveLength(2);
});

test("two client statements compare on their client sides", () => {
  const client = (params) => patient({ params }, { rest: { mode: "client" } });
  expect(between(client(["a"]), client(["b"]))).toMatchObject({
    removed: ["Patient?a"],
    added: ["Patient?b"],
  });
});

const [A, B] = ["https://a.example/r4", "https://b.example/r4"];
const at = (url) => ({ implementation: { description: "A server", url } });

test.each([
  ["no address", {}, {}, {}, true],
  ["one address", at(A), {}, {}, true],
  ["the same address", at(A), at("http://A.example/r4/"), {}, true],
  ["two addresses", at(A), at(B), {}, false],
  ["two paths on a host", at(A), at(`${A}2`), {}, false],
  ["two urls of their metadata", { url: `${A}/metadata` }, { url: `${B}/metadata` }, {}, false],
  ["two addresses, said to be one server's", at(A), at(B), { sameServer: true }, true],
  ["one base URL", at(A), at(B), { leftBaseUrl: A, rightBaseUrl: A }, true],
  ["two base URLs", at(A), at(A), { leftBaseUrl: A, rightBaseUrl: B }, false],
  ["a saved copy of a server behind a proxy", at(A), at(A), { rightBaseUrl: B }, true],
])("a moved OAuth endpoint, with %s", (_name, left, right, options, breaking) => {
  const withToken = (top, token_endpoint) =>
    withSmart(
      parse(patient({}, top)),
      parseSmartConfiguration({ token_endpoint, capabilities: [] }),
    );
  const from = withToken(left, `${A}/token`);
  expect(rowsOf(compare(from, withToken(right, `${B}/token`), options))).toContain(
    `${breaking ? "ERROR" : "INFO"} CHANGED smart.tokenEndpoint`,
  );
  expect(compare(from, withToken(right, undefined), options).breaking).toBe(true);
});

test("a conditional delete that gains a degree is compatible, and one that loses it may break", () => {
  const [single, multiple] = ["single", "multiple"].map((conditionalDelete) =>
    patient({ conditionalDelete }),
  );
  const path = "rest.resource[Patient].conditionalDelete";
  expect(rowsOf(between(single, multiple))).toEqual([`INFO CHANGED ${path}`]);
  expect(rowsOf(between(multiple, single))).toEqual([`WARNING CHANGED ${path}`]);
});
