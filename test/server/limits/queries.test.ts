import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openCapgraph } from "../../support/capgraph.ts";
import { doubling, refusalBy, SENDERS, times } from "./setup.ts";

let api;
beforeAll(async () => {
  api = await openCapgraph();
});
afterAll(() => api.close());

const many = (count) => times(count, (at) => `Patient?p${at}`);
const aliases = (count) => times(count, (at) => `a${at}: __typename`).join(" ");
const nested = (depth) =>
  `{ profile(url: "urn:a") { ${"base { ".repeat(depth - 2)}url${" }".repeat(depth)}`;
const fetching = (count) =>
  `{ ${times(count, (at) => `a${at}: statement(source: { url: "${api.url}/${at}" }) { id }`)} }`;
const FILTER = "query ($where: ServerFilter) { servers(where: $where) { totalCount } }";
const MATCH = "query ($r: RequirementInput!) { match(requirement: $r) { totalCount } }";
const PAGE = "query ($n: Int = 1001) { servers(first: $n) { totalCount } }";
const WIDE = "nodes { statement { resources { searchParams { name } } } }";

// biome-ignore format: a table
const REFUSED = [
  ["queryBytes", "comments", `${"#\n".repeat(600_000)}{ __typename }`],
  ["queryTokens", "one field many times", `{ ${"__typename ".repeat(2000)} }`],
  ["queryTokens", "fragments that double", doubling("aggregate", "Aggregate", "serverCount")],
  ["queryTokens", "introspection that doubles", doubling("__schema", "__Schema", "description")],
  ["queryDepth", "21 levels", nested(21)],
  ["queryAliases", "101", `{ ${aliases(101)} }`],
  ["queryAliases", "a fragment used twice", `{ ...A ...A } fragment A on Query { ${aliases(51)} }`],
  ["queryCost", "lists within lists", `{ servers(first: 1000) { ${WIDE} } }`],
  ["queryCost", "a variable, through a fragment", `query ($n: Int) { servers(last: $n) { ...W } } fragment W on ServerConnection { ${WIDE} }`, { n: 1000 }],
  ["queryCost", "default sizes", "{ organizations { nodes { servers { nodes { revisions { nodes { id } } } } } } }"],
  ["queryCost", "whole statements", "{ servers(first: 1000) { nodes { statement { asFhir } } } }"],
  ["queryCost", "beside a negative page", `{ a: servers(first: 1000) { ${WIDE} } servers(first: -1000) { ${WIDE} } }`],
  ["pageSize", "first", "{ servers(first: 1001) { totalCount } }"],
  ["pageSize", "last", "{ events(first: null, last: 1001) { nodes { cursor } } }"],
  ["pageSize", "a variable", PAGE, { n: 5000 }],
  ["pageSize", "a variable's default", PAGE],
  ["pageSize", "a mutation", 'mutation { importServers(document: "") { rows(first: 1001) { row } } }'],
  ["expressions", "lists that add up", FILTER, { where: { supports: many(200), supportsAny: many(200), lacks: many(101) } }],
  ["expressions", "a requirement", MATCH, { r: { capabilities: many(250), searchParams: { resource: "Patient", names: times(251, String) } } }],
  ["expressions", "an argument", "query ($c: [String!]!) { aggregate { coverage(capabilities: $c) { yes } } }", { c: many(501) }],
  ["expressions", "claims", "mutation ($c: [String!]) { registerServer(input: { declared: $c }) { __typename } }", { c: many(501) }],
  ["expressions", "a subscription", "subscription ($c: [String!]) { events(where: { supports: $c }) { cursor } }", { c: many(501) }],
  ["expressionLength", "one for a list", FILTER, { where: { supports: "a".repeat(2001) } }],
];

const SECRET = "Doe-1970";

describe.each(SENDERS)("over $transport", ({ errorsOf }) => {
  test.each(REFUSED.map(([key, name, query, variables]) => ({ key, name, query, variables })))(
    "$key refuses $name",
    async ({ key, query, variables }) => {
      expect(await errorsOf(api.url, query, variables)).toEqual(refusalBy(key));
    },
  );

  test("onDemandUrls refuses the eleventh URL", async () => {
    expect(await errorsOf(api.url, fetching(11))).toEqual(refusalBy("onDemandUrls"));
    expect(JSON.stringify(await errorsOf(api.url, fetching(10)))).not.toContain("LIMIT_EXCEEDED");
  });

  test("a query at a limit is answered, and each request's variables count anew", async () => {
    expect(await errorsOf(api.url, nested(20))).toEqual([]);
    expect(await errorsOf(api.url, `{ ${aliases(100)} }`)).toEqual([]);
    expect(await errorsOf(api.url, FILTER, { where: { supports: many(500) } })).toEqual([]);
    for (let run = 0; run < 5; run++)
      expect(await errorsOf(api.url, PAGE, { n: 1000 })).toEqual([]);
    expect(await errorsOf(api.url, PAGE, { n: 1001 })).toEqual(refusalBy("pageSize"));
  });

  test("a cycle of fragments is reported as one", async () => {
    const [error] = await errorsOf(api.url, "{ ...A } fragment A on Query { ...A }");
    expect(error.message).toContain('Cannot spread fragment "A" within itself');
  });

  test.each([
    [SECRET, "to be an object"],
    [{ supports: [[SECRET]] }, 'at "where.supports[0]"'],
    [{ maxResponseMs: SECRET }, "Int cannot represent"],
    [{ health: [SECRET] }, 'enum "HealthStatus"'],
    [{ search: SECRET, suports: [] }, '"suports"'],
    [{ conformsTo: { level: "SHALL" }, search: SECRET }, "requirement"],
  ])("the invalid variable %j is explained, and not quoted", async (where, part) => {
    const subscription = "subscription ($where: ServerFilter) { events(where: $where) { at } }";
    for (const operation of [FILTER, subscription]) {
      const errors = await errorsOf(api.url, operation, { where });
      expect(errors[0].message).toContain(part);
      expect(JSON.stringify(errors)).not.toContain(SECRET);
    }
  });
});

test("a body that is not JSON is not quoted", async () => {
  const headers = {
    "content-type": "application/json",
    accept: "application/graphql-response+json",
  };
  const response = await fetch(api.url, { method: "POST", headers, body: `{"a":${SECRET}}` });
  expect(response.status).toBe(400);
  expect(await response.text()).not.toContain(SECRET);
});
