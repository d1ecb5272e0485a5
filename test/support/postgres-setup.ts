import { randomUUID } from "node:crypto";
import pg from "pg";

/** Names the databases of this run alike, and drops them when it ends. */
export default function setup({ provide }) {
  const prefix = `capgraph_test_${randomUUID().slice(0, 8)}_`;
  provide("databasePrefix", prefix);
  return async () => {
    if (!process.env.TEST_POSTGRES_URL) return;
    const client = new pg.Client(process.env.TEST_POSTGRES_URL);
    await client.connect();
    const { rows } = await client.query(
      "select datname from pg_database where starts_with(datname, $1)",
      [prefix],
    );
    for (const { datname } of rows) await client.query(`drop database ${datname} with (force)`);
    await client.end();
  };
}
