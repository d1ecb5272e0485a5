import { expect, test } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { statement } from "../support/statements.ts";
import { HL7, patientOf, withTop } from "./helpers.ts";

const expectation = (valueCode) => ({ url: `${HL7}/capabilitystatement-expectation`, valueCode });
const mark = (code) => ({ extension: [expectation(code)] });
const prohibited = (valueBoolean) => ({
  url: `${HL7}/capabilitystatement-prohibited`,
  valueBoolean,
});

test.each([
  [[expectation("SHALL")], "SHALL"],
  [[expectation("should")], "SHOULD"],
  [[expectation("MAY")], "MAY"],
  [[expectation("SHOULD-NOT")], "SHOULD_NOT"],
  [[{ url: `${HL7}/conformance-expectation`, valueCode: "MAY" }], "MAY"],
  [[expectation("MAY"), prohibited(true)], "SHALL_NOT"],
  [[prohibited(false)], undefined],
  [undefined, undefined],
])("the extensions %j mean %s", (extension, expected) => {
  expect(patientOf({ extension }).expectation).toBe(expected);
});

test("an expectation is read from an element or from its primitive", () => {
  const patient = patientOf({
    interaction: [
      { code: "read", ...mark("SHALL") },
      { code: "vread", _code: mark("MAY") },
    ],
    searchParam: [{ name: "name", type: "string", ...mark("SHOULD") }],
    operation: [{ name: "match", ...mark("MAY") }],
    conditionalCreate: true,
    _conditionalCreate: mark("SHOULD"),
    profile: "urn:base",
    _profile: mark("MAY"),
  });
  expect(patient).toMatchObject({
    interactions: [{ expectation: "SHALL" }, { expectation: "MAY" }],
    searchParams: [{ expectation: "SHOULD" }],
    operations: [{ expectation: "MAY" }],
    flags: [{ expectation: "SHOULD" }],
    baseProfile: { expectation: "MAY" },
  });
});

test.each([
  ["supportedProfile", "supportedProfiles"],
  ["searchInclude", "searchIncludes"],
  ["searchIncludes", "searchIncludes"],
  ["searchRevInclude", "searchRevIncludes"],
])("%s is paired by index before its nulls are dropped", (key, field) => {
  const patient = patientOf({
    [key]: [null, "a", "b", "c"],
    [`_${key}`]: [mark("SHALL"), null, mark("MAY")],
  });
  expect(patient[field]).toEqual([
    { value: "a" },
    { value: "b", expectation: "MAY" },
    { value: "c" },
  ]);
});

test("an import has ISiK's expectation, and stays apart from what is only instantiated", () => {
  const url = "https://x.example/ExtensionISiKCapabilityStatementImportsExpectation";
  const _imports = [{ extension: [{ url, valueCode: "SHOULD" }] }];
  const parsed = parseStatement(withTop({ imports: ["urn:a"], _imports, instantiates: ["urn:b"] }));
  expect(parsed.imports).toEqual([{ value: "urn:a", expectation: "SHOULD" }]);
  expect(parsed.instantiates).toEqual([{ value: "urn:b" }]);
});

test.each([
  ["MAY", "SHALL"],
  ["SHALL", "MAY"],
])("a resource listed as %s and as %s keeps the stronger", (...codes) => {
  const raw = statement(codes.map((code) => ({ type: "Patient", ...mark(code) })));
  expect(parseStatement(raw).server.resources).toMatchObject([{ expectation: "SHALL" }]);
});

test("a combination has its own expectation, not its resource's", () => {
  const combination = {
    url: `${HL7}/capabilitystatement-search-parameter-combination`,
    extension: [
      expectation("SHALL"),
      { url: "required", valueString: "name" },
      { url: "required", valueString: "birthdate" },
      { url: "optional", valueString: "gender" },
    ],
  };
  expect(patientOf({ extension: [combination] })).toMatchObject({
    expectation: undefined,
    searchCombinations: [
      { required: ["name", "birthdate"], optional: ["gender"], expectation: "SHALL" },
    ],
  });
});

test("a parameter's own use wins over its resource's, and only references are included", () => {
  const use = (allows) => [
    {
      url: `${HL7}/capabilitystatement-search-parameter-use`,
      extension: Object.entries(allows).map(([url, valueBoolean]) => ({ url, valueBoolean })),
    },
  ];
  const { searchParams } = patientOf({
    extension: use({ "allow-standalone": true, "allow-include": true }),
    searchParam: [
      { name: "name", type: "string" },
      {
        name: "link",
        type: "reference",
        extension: use({ "allow-standalone": false, "allow-revinclude": false }),
      },
    ],
  });
  expect(searchParams).toMatchObject([
    { allowStandalone: true, allowInclude: undefined },
    { allowStandalone: false, allowInclude: true, allowRevinclude: false },
  ]);
});
