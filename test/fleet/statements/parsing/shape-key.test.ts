import { describe, expect, test } from "vitest";
import { parseDocument } from "../../../../src/fleet/statements/parsing/parse-document.ts";
import { keyedStatementOf } from "../../../../src/fleet/statements/parsing/shape-key.ts";
import { parseStatement } from "../../../../src/statement/parse.ts";
import { shapeOf } from "../../../../src/statement/shape.ts";
import { withSmart } from "../../../../src/statement/smart.ts";
import { corpus, corpusBytes, expectedCounts } from "../../../support/corpus.ts";
import { resource, statement } from "../../../support/statements.ts";

const PARAMS = Array.from({ length: 200 }, (_, at) => `param-${at}`);
const RESOURCES = [
  resource("Patient", {
    params: PARAMS,
    documentation: 'A bracket ] and a quote " and a backslash \\',
  }),
  resource("Group", {
    operation: [{ name: "sync", definition: "https://a.example/OperationDefinition/sync" }],
  }),
];
const sourceOf = (raw, more = {}) => ({
  body: Buffer.from(JSON.stringify(raw)),
  limits: {},
  ...more,
});
const first = sourceOf(statement(RESOURCES));

function expectSameAsInFull(source) {
  const { summary, shapeJson } = parseDocument(source);
  const full = withSmart(parseStatement(source.body), source.smart);
  expect(Buffer.from(shapeJson).toString()).toBe(JSON.stringify(shapeOf(full, source.baseUrl)));
  expect([summary.software, summary.vendor, summary.release]).toEqual([
    full.software,
    full.vendor,
    full.release,
  ]);
}

test("tenants that differ only in what is their own look alike", () => {
  const other = sourceOf(statement(RESOURCES, { publisher: "South", date: "2020" }), {
    baseUrl: "https://b.example",
  });
  expect(keyedStatementOf(other).shapeKey).toBe(keyedStatementOf(first).shapeKey);
});

test.each([
  ["its own software", sourceOf(statement(RESOURCES, { software: { name: "HAPI FHIR" } }))],
  ["another release", sourceOf(statement(RESOURCES, { fhirVersion: "5.0.0" }))],
  [
    "a system interaction",
    sourceOf(statement(RESOURCES, { rest: { interaction: [{ code: "batch" }] } })),
  ],
  ["a SMART document", { ...first, smart: { source: "WELL_KNOWN", capabilities: ["launch-ehr"] } }],
  ["a definition at its own host", { ...first, baseUrl: "https://a.example/r4" }],
  ["one more resource", sourceOf(statement([...RESOURCES, resource("Goal")]))],
  ["the list on its client side", sourceOf(statement(RESOURCES, { rest: { mode: "client" } }))],
  [
    "a second rest entry",
    sourceOf({
      ...statement(),
      rest: [...statement(RESOURCES).rest, ...statement([resource("Goal")]).rest],
    }),
  ],
])("after one of its shape, a statement with %s is read as it is in full", (_name, source) => {
  parseDocument(first);
  expectSameAsInFull(source);
});

test("a fault outside the list is still found, where it is", () => {
  parseDocument(first);
  const body = Buffer.concat([first.body, Buffer.from("}")]);
  expect(() => parseDocument({ body, limits: {} })).toThrow(`column ${body.length}`);
});

describe.skipIf(!corpus)("the corpus", () => {
  test("each statement is read the same a second time", () => {
    for (const { file } of expectedCounts()) {
      const source = { body: corpusBytes(file), limits: {} };
      parseDocument(source);
      expectSameAsInFull(source);
    }
  });
});
