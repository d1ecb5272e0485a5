import type { Socket } from "node:net";
import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import type { Database } from "./database.ts";
import { causeOf, StoreError } from "./errors.ts";
import { migrate, readFormat } from "./migrations.ts";
import type { Db, Tables } from "./tables.ts";

const EXAMPLE = "postgres://user:password@host:5432/capgraph";
const CONNECT_TIMEOUT_MS = 5000;
/** A connection that is silent this long is dead, and a node that holds the write lock this long is stuck. */
const SILENCE_MS = 60_000;

/** Connects, and creates or migrates the tables. Any number of processes may do so at once. */
export async function openPostgres(url: string): Promise<Database> {
  const label = labelOf(url);
  const pool = createPool(url);
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  try {
    await whileAlone(db, async (transaction) => {
      const { rows } = await sql<{
        name: string;
      }>`select tablename as name from pg_tables where schemaname = current_schema()`.execute(
        transaction,
      );
      await migrate(
        transaction,
        "postgres",
        await readFormat(
          transaction,
          rows.map(({ name }) => name),
          label,
        ),
      );
    });
  } catch (error) {
    await pool.end();
    if (error instanceof StoreError) throw error;
    throw new StoreError(
      `${label} cannot be opened: ${causeOf(error)}. Check that PostgreSQL is running, that the database exists, and the URL, as in ${EXAMPLE}.`,
    );
  }
  return {
    engine: "postgres",
    db,
    snapshot: (read) => db.transaction().setIsolationLevel("repeatable read").execute(read),
    shared: {
      executeSql: (text, values) => pool.query(text, values),
      whileAlone: (work) => whileAlone(db, work),
    },
    close: () => db.destroy(),
  };
}

/** Leaves out the password. One with a bare / ? or # would be taken for the host and path, and shown. */
function labelOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An @ belongs before the host, or in the value of a parameter.
  if (
    !parsed ||
    [parsed.pathname, parsed.hash, ...parsed.searchParams.keys()].join().includes("@")
  ) {
    throw new StoreError(
      `The database URL is not valid. Write it as in ${EXAMPLE}, and percent-encode any / ? # or @ in the password.`,
    );
  }
  return `The database ${parsed.host}${parsed.pathname}`;
}

/** For setting up, which nodes that start together must do one at a time. */
function whileAlone(db: Db, work: (transaction: Db) => Promise<void>): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    await sql`select pg_advisory_xact_lock(hashtext('capgraph'))`.execute(transaction);
    await work(transaction);
  });
}

function createPool(url: string): pg.Pool {
  const types = new pg.TypeOverrides();
  // Every bigint of ours is a count or a time, well within a number.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    application_name: "capgraph",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idle_in_transaction_session_timeout: SILENCE_MS,
  });
  // A broken connection fails its query, and is replaced. Unheard, its error would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => {
    client.on("error", () => {});
    // The driver's own query timeout would hand the connection on with its transaction still open.
    const socket = (client as unknown as pg.Client).connection.stream as Socket;
    socket.setTimeout(SILENCE_MS, () => socket.destroy(new Error("the connection timed out")));
  });
  return pool;
}
