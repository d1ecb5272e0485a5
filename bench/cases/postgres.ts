import assert from "node:assert/strict";
import pg from "pg";
import { type Bench, timeEach } from "../harness.ts";
import { ASKS, type Ask, expected, PAGE_SIZE, type Page, textsOf } from "../questions.ts";

/** Each row holds only the capabilities that are asked about, which is the kindest case for the index. */
export async function timePostgres(
  { products, tenants, seconds }: Bench,
  url: string,
  questions: Ask[][],
): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  const lists = products.map(({ resources }) =>
    textsOf(ASKS.filter((ask) => ask.holds(resources))),
  );
  await client.query(
    "set temp_buffers = '512MB'; create temporary table servers (id text primary key, capabilities jsonb not null)",
  );
  await client.query(
    "insert into servers select 't' || lpad(n::text, 7, '0'), list from generate_series(0, $2 - 1) n join jsonb_array_elements($1) with ordinality as lists (list, place) on place = n % $3 + 1",
    [JSON.stringify(lists), tenants, lists.length],
  );
  await client.query(
    "create index on servers using gin (capabilities jsonb_path_ops); analyze servers",
  );

  async function ask(asks: Ask[]): Promise<Page> {
    const { rows } = await client.query(
      `select (select count(*)::int from servers where capabilities @> $1) as "totalCount",
        array(select id from servers where capabilities @> $1 order by id limit ${PAGE_SIZE}) as ids`,
      [JSON.stringify(textsOf(asks))],
    );
    return rows[0];
  }
  for (const asks of questions.slice(0, 20))
    assert.deepEqual(await ask(asks), expected(products, tenants, asks));
  return timeEach(seconds, questions, ask).finally(() => client.end());
}
