import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { sql } from "kysely";
import Libsql from "libsql";
import type { Database } from "./database.ts";
import { StoreError } from "./errors.ts";
import { migrate, readFormat } from "./migrations.ts";
import { reclaimSpace } from "./reclaim.ts";
import { type Connection, connect } from "./sqlite-connection.ts";

const IN_MEMORY = ":memory:";

/** Opens or creates a database file, for this process alone. */
export async function openSqlite(path: string): Promise<Database> {
  const label = `The database ${path}`;
  let unlock: (() => void) | undefined;
  let connection: Libsql.Database | undefined;
  try {
    if (path !== IN_MEMORY) unlock = lock(path, label);
    connection = new Libsql(path, { timeout: 5000 });
    const { db, isInLongTransaction } = connect(connection);
    let reader: Connection | undefined;
    const { rows } = await sql<{
      name: string;
    }>`select name from sqlite_master where type = 'table'`.execute(db);
    const format = await readFormat(
      db,
      rows.map(({ name }) => name),
      label,
    );
    // FULL syncs the log at each commit, so that an acknowledged change outlives a power cut.
    // On macOS only fullfsync empties the drive's own cache.
    connection.exec(
      "pragma page_size = 8192; pragma journal_mode = wal; pragma synchronous = full; pragma fullfsync = on",
    );
    await db.transaction().execute((transaction) => migrate(transaction, "sqlite", format));
    await reclaimSpace(db);
    return {
      engine: "sqlite",
      db,
      forReads() {
        if (path === IN_MEMORY || !isInLongTransaction()) return db;
        reader ??= connect(new Libsql(path, { timeout: 5000 }));
        return reader.db;
      },
      snapshot: (read) => db.transaction().execute(read),
      async close() {
        await reader?.db.destroy();
        // The driver keeps the file open until its statements are collected, so empty the log here.
        await sql`pragma wal_checkpoint(truncate)`.execute(db).catch(() => {});
        await db.destroy();
        unlock?.();
      },
    };
  } catch (error) {
    connection?.close();
    unlock?.();
    if (error instanceof StoreError) throw error;
    throw new StoreError(
      `${label} cannot be opened: ${(error as Error).message}. Give --database the path of a capgraph database, or of a new file in a folder that you can write to.`,
      { cause: error },
    );
  }
}

/**
 * The system drops this lock when the process dies, however it dies. It is on a file of its own,
 * so that a backup can still read the database.
 */
function lock(path: string, label: string): () => void {
  mkdirSync(dirname(path), { recursive: true });
  const holder = new Libsql(`${existsSync(path) ? realpathSync(path) : path}.lock`);
  try {
    holder.exec("pragma journal_mode = memory; begin exclusive");
  } catch (error) {
    holder.close();
    if (!/locked|busy/i.test((error as Error).message)) throw error;
    throw new StoreError(
      `${label} is being served by another process. Stop that one, or choose another with --database.`,
    );
  }
  return () => {
    holder.exec("rollback");
    holder.close();
  };
}
