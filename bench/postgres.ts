import assert from "node:assert/strict";
import pg from "pg";
import type { Bench } from "./bench.ts";
import { timeEach } from "./harness.ts";
import { ASKS, type Ask, PAGE_SIZE, pageOf, supporting, textsOf } from "./questions.ts";

/** Each row holds only the capabilities that are asked about, which is the kindest case for the index. */
export async function timePostgres(
  { fleet: { working, shapes }, seconds }: Bench,
  url: string,
  questions: Ask[][],
): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  const lists = shapes.map((shape) => textsOf(ASKS.filter((ask) => ask.holds(shape))));
  await client.query(
    "set temp_buffers = '512MB'; create temporary table servers (id text primary key, capabilities jsonb not null)",
  );
  await client.query(
    "insert into servers select id, $1::jsonb -> shape from unnest($2::text[], $3::int[]) as tenants (id, shape)",
    [
      JSON.stringify(lists),
      working.map(({ id }) => id),
      working.map(({ shape }) => shapes.indexOf(shape)),
    ],
  );
  await client.query(
    "create index on servers using gin (capabilities jsonb_path_ops); analyze servers",
  );

  async function ask(asks: Ask[]): Promise<{ totalCount: number; ids: string[] }> {
    const { rows } = await client.query(
      `select (select count(*)::int from servers where capabilities @> $1) as "totalCount",
        array(select id from servers where capabilities @> $1 order by id limit ${PAGE_SIZE}) as ids`,
      [JSON.stringify(textsOf(asks))],
    );
    return rows[0];
  }
  for (const asks of questions.slice(0, 20)) {
    const { totalCount, nodes } = pageOf(supporting(working, asks));
    assert.deepEqual(await ask(asks), { totalCount, ids: nodes.map(({ id }) => id) });
  }
  return timeEach(seconds, questions, ask).finally(() => client.end());
}
