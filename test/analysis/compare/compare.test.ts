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
  ["INFO CHANGED date", patient(), patient({}, { date: "2026-02-02" })],
])("%s is the only difference", (row, left, right) => {
  const comparison = between(left, right);
  expect(rowsOf(comparison)).toEqual([row]);
  expect(comparison.breaking).toBe(row.startsWith("ERROR"));
  expect(comparison.equivalent).toBe(row.endsWith(" date"));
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

test("a moved OAuth endpoint is breaking", () => {
  const [left, right] = ["a", "b"].map((name) =>
    withSmart(
      parse(patient()),
      parseSmartConfiguration({ token_endpoint: `https://example.org/${name}`, capabilities: [] }),
    ),
  );
  expect(rowsOf(compare(left, right))).toEqual(["ERROR CHANGED smart.tokenEndpoint"]);
});
