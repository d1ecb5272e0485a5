import { randomUUID } from "node:crypto";
import pg from "pg";

/** Names the databases of this run alike, and drops them when it ends. */
export default function setup({ provide }) {
  const prefix = `capgraph_test_${randomUUID().slice(0, 8)}_`;
  provide("databasePrefix", prefix);
  return async () => {
    if (!process.env.TEST_POSTGRES_URL) return;
    const pool = new pg.Pool({ connectionString: process.env.TEST_POSTGRES_URL, max: 8 });
    const { rows } = await pool.query(
      "select datname from pg_database where starts_with(datname, $1)",
      [prefix],
    );
    // Each drop waits for a checkpoint, and those that come together share one.
    await Promise.all(
      rows.map(({ datname }) => pool.query(`drop database ${datname} with (force)`)),
    );
    await pool.end();
  };
}
