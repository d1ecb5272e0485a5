import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  check,
  compare,
  DocumentError,
  detectGuides,
  ExpressionError,
  explain,
  lint,
  match,
  parseStatement,
  supports,
} from "../../src/index.ts";
import { resource, statement } from "../support/statements.ts";

const PROFILES = "https://guide.example/sample-core/StructureDefinition";
const newborn = readFileSync("examples/definitions/sample-newborn.json");
const nursery = parseStatement(
  statement([resource("Patient", { supportedProfile: [`${PROFILES}/sample-newborn`] })]),
);

test.each([
  ["bytes", newborn],
  ["an ArrayBuffer", new Uint8Array(newborn).buffer],
  ["text", String(newborn)],
  ["UTF-16", Buffer.from(`\ufeff${newborn}`, "utf16le")],
  ["parsed JSON", JSON.parse(newborn)],
  ["a Bundle", { resourceType: "Bundle", entry: [{ resource: JSON.parse(newborn) }] }],
])("a definition given as %s makes a derived profile count", (_form, definition) => {
  const base = `profile:${PROFILES}/sample-patient`;
  const definitions = [];
  expect(supports(nursery, base, { definitions })).toBe(false);
  definitions.push(definition);
  expect(supports(nursery, base, { definitions })).toBe(true);
  expect(match(nursery, { capabilities: [base] }, { definitions }).missing).toEqual([]);
});

test("a guide of one's own is detected and can be asked for", () => {
  const guides = [{ id: "sample", name: "Sample", prefixes: ["guide.example/sample-core"] }];
  expect(detectGuides(nursery)).toEqual([]);
  expect(detectGuides(nursery, { guides })).toMatchObject([{ id: "sample" }]);
  expect(supports(nursery, "guide:sample", { guides })).toBe(true);
});

test("check finds imports among the definitions", () => {
  const url = "https://guide.example/CapabilityStatement/base";
  const definitions = [statement([resource("Group")], { kind: "requirements", url })];
  const against = parseStatement(statement(undefined, { kind: "requirements", imports: [url] }));
  expect(check(nursery, against).unresolvedImports).toEqual([url]);
  expect(check(nursery, against, { definitions })).toMatchObject({
    verdict: "NO",
    unresolvedImports: [],
  });
});

test("an unknown verdict is not support, and a SMART document settles it", () => {
  const tag = [
    { system: "http://terminology.hl7.org/CodeSystem/v3-ObservationValue", code: "SUBSETTED" },
  ];
  const raw = statement(undefined, { meta: { tag } });
  const smart = { token_endpoint: "https://a.example/token", capabilities: ["launch-ehr"] };
  expect(explain(parseStatement(raw), "smart:launch-ehr").verdict).toBe("UNKNOWN");
  expect(supports(parseStatement(raw), "smart:launch-ehr")).toBe(false);
  expect(supports(parseStatement(raw, { smart }), "smart:launch-ehr")).toBe(true);
});

test("weights and rule sets are applied", () => {
  const needs = { capabilities: ["Patient", "$export", `profile:${PROFILES}/sample-newborn`] };
  const weights = { operations: 6, profiles: 1, resources: undefined };
  // All but the operation is met: (1 + 1) / (1 + 6 + 1).
  expect(match(nursery, needs, { weights }).score).toBe(0.25);
  expect(lint(nursery).map(({ rule }) => rule)).toContain("no-security");
  expect(lint(nursery, { rules: [] })).toEqual([]);
});

test.each([
  [DocumentError, /Patient/, () => parseStatement({ resourceType: "Patient" })],
  [DocumentError, /^definitions\[1\]/, () => lint(nursery, { definitions: [newborn, "{"] })],
  [
    DocumentError,
    /Entry 1/,
    () => lint(nursery, { definitions: [{ resourceType: "Bundle", entry: [{}] }] }),
  ],
  [ExpressionError, /Did you mean Patient.read/, () => supports(nursery, "Patient.raed")],
  [ExpressionError, /empty/, () => match(nursery, {})],
  [TypeError, /parseStatement/, () => supports(statement(), "Patient")],
  [TypeError, /parseStatement/, () => compare(nursery, undefined)],
  [TypeError, /one capability/, () => supports(nursery, ["Patient"])],
  [TypeError, /arrays/, () => lint(nursery, { definitions: "examples/definitions" })],
  [TypeError, /guides\[0\]/, () => lint(nursery, { guides: ["us-core"] })],
  [RangeError, /SHALL, SHOULD/, () => check(nursery, nursery, { level: "must" })],
  [RangeError, /ALL, LISTED/, () => check(nursery, nursery, { scope: "some" })],
  [RangeError, /weights.search/, () => match(nursery, {}, { weights: { search: 0 } })],
])("mistake %# is refused by name", (kind, message, mistake) => {
  expect(mistake).toThrow(kind);
  expect(mistake).toThrow(message);
});
