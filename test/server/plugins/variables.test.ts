import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";

const SERVERS = "query ($where: ServerFilter!) { servers(where: $where) { totalCount } }";

test.each([
  ["is missing", {}],
  ["is null", { where: null }],
  ["has an unknown field", { where: { colour: "red" } }],
  ["has a value of another type", { where: { maxResponseMs: "fast" } }],
])("a variable that %s is BAD_USER_INPUT, also once the query is compiled", async (_, bad) => {
  const capgraph = await startCapgraph();
  const expected = [
    { message: expect.stringContaining("$where"), extensions: { code: "BAD_USER_INPUT" } },
  ];

  expect((await capgraph.request(SERVERS, bad)).errors).toMatchObject(expected);
  for (let run = 0; run < 5; run++) await capgraph.query(SERVERS, { where: {} });
  expect((await capgraph.request(SERVERS, bad)).errors).toMatchObject(expected);
});
