import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { newPostgres, POSTGRES_URL, queryPostgres } from "../support/database.ts";
import { startMock } from "../support/mock-server.ts";

/** Every table, with its rows. */
const CONTENTS = `select schemaname, tablename,
    query_to_xml(format('table %I.%I', schemaname, tablename), true, false, '')::text
  from pg_tables where schemaname not in ('pg_catalog', 'information_schema') order by 1, 2`;

describe.skipIf(!POSTGRES_URL)("PostgreSQL", () => {
  test.each([
    [
      "from a newer version",
      /newer capgraph.*format 99/,
      async (database) => {
        await (await startCapgraph({ database })).close();
        await queryPostgres(database, "update capgraph_format set version = 99");
      },
    ],
    [
      "of another program",
      /another program/,
      (database) => queryPostgres(database, "create table notes as select 'mine' as note"),
    ],
  ])("a database %s is refused untouched", async (_name, message, prepare) => {
    const database = await newPostgres();
    await prepare(database);
    const before = await queryPostgres(database, CONTENTS);
    const starting = startCapgraph({ database, servers: ["examples/statements"] });
    await expect(starting).rejects.toThrow(message);
    expect(await queryPostgres(database, CONTENTS)).toEqual(before);
  });

  test("a server id that PostgreSQL cannot hold matches no event", async () => {
    const database = await newPostgres();
    const api = await startCapgraph({ database, servers: ["examples/statements"] });
    expect(
      await api.query('{ events(where: { ids: ["a\\u0000"] }) { nodes { cursor } } }'),
    ).toEqual({
      events: { nodes: [] },
    });
  });
});

test.each([
  ["postgres://me:hunter2@HOST/db", /127.0.0.1:\d+\/db cannot be opened/],
  ["postgres://me@HOST/db?password=hunter2", /cannot be opened/],
  ["postgres://me:hunter2#x@HOST/db", /percent-encode/],
  ["postgres://HOST/hunter2@HOST/db", /percent-encode/],
  ["postgres://HOST?hunter2@HOST/db", /percent-encode/],
])("the failure of %s is told without the password", async (url, message) => {
  const { port } = await startMock(() => {});
  const database = url.replaceAll("HOST", `127.0.0.1:${port}`);
  const error = await startCapgraph({ database }).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(inspect(error)).not.toContain("hunter2");
});
