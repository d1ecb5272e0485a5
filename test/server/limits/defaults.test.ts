import { readdirSync, readFileSync } from "node:fs";
import { getIntrospectionQuery, print } from "graphql";
import { expect, test } from "vitest";
import { PAGE_SIZE } from "../../../src/cli/client/service.ts";
import * as cli from "../../../src/cli/generated/graphql.ts";
import * as pages from "../../../src/console/generated/graphql.ts";
import { schema } from "../../../src/graphql/schema.ts";
import { parseOptions } from "../../../src/server/config/options.ts";
import { parseWithin } from "../../../src/server/limits/parse.ts";
import { useQueryLimits } from "../../../src/server/limits/queries.ts";
import { times } from "./setup.ts";

const { limits } = parseOptions({});
const read = (path) => readFileSync(path, "utf8");
const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
const operationsIn = (generated) =>
  Object.entries(generated)
    .filter(([name]) => name.endsWith("Document"))
    .map(([, document]) => (document.kind ? print(document) : String(document)));
const examplesIn = (page) =>
  [...read(page).matchAll(/^```graphql\n(.*?)^```/gms)].map(([, text]) => text);

const largest = { document: "x".repeat(limits.statementBytes) };
const VARIABLES = {
  first: PAGE_SIZE,
  capabilities: times(200, (at) => `Patient?p${at}`),
  document: "x".repeat(limits.importBytes),
  left: largest,
  right: largest,
  actual: largest,
  against: largest,
};

/** Judged and not run: the docs' mutations name servers that are not ours to contact. */
function refusalsOf(text) {
  const document = parseWithin(limits, text);
  const refusals = [];
  for (const { kind, name } of document.definitions) {
    if (kind !== "OperationDefinition") continue;
    useQueryLimits(limits).onExecute({
      args: { schema, document, operationName: name?.value, variableValues: VARIABLES },
      setResultAndStopExecution: ({ errors }) => refusals.push(`${errors[0].message} ${text}`),
    });
  }
  return refusals;
}

const EVERYTHING = { specifiedByUrl: true, inputValueDeprecation: true, oneOf: true };
const DOCS = ["README.md", ...filesIn("docs").filter((path) => path.endsWith(".md"))];

test.each([
  ["introspection", [getIntrospectionQuery(EVERYTHING)]],
  ["the console", operationsIn(pages)],
  ["the CLI", operationsIn(cli)],
  ["the examples", filesIn("schema/examples").map(read)],
  ["the docs", DOCS.flatMap(examplesIn)],
])("%s: every operation is within the defaults, with the largest inputs", (_, operations) => {
  expect(operations.length).toBeGreaterThan(0);
  expect(operations.flatMap(refusalsOf)).toEqual([]);
});

test("the same check refuses what is past them", () => {
  expect(refusalsOf("{ servers(first: 1001) { totalCount } }")).toHaveLength(1);
});
