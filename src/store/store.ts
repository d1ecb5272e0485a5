import { type Changes, type Known, readChanges } from "./changes.ts";
import { type Database, isPostgresUrl, type SharedDatabase } from "./database.ts";
import { causeOf, StoreError } from "./errors.ts";
import type { Counters, Db } from "./tables.ts";

/** Runs the queries of this folder, and turns the driver's failures into a `StoreError`. */
export interface Store {
  read<T>(query: (db: Db) => Promise<T>): Promise<T>;
  /** One durable transaction, with no other write beside it in any process. */
  write<T>(work: (db: Db, counters: Counters) => Promise<T>): Promise<T>;
  changesSince(known: Known): Promise<Changes>;
  /** Present on PostgreSQL. */
  readonly shared?: SharedDatabase;
  close(): Promise<void>;
}

/** `location` is a file's path, `:memory:` or a PostgreSQL URL. Only the driver that it needs is loaded. */
export async function openStore(location: string): Promise<Store> {
  const open = isPostgresUrl(location)
    ? (await import("./postgres.ts")).openPostgres
    : (await import("./sqlite.ts")).openSqlite;
  return storeOn(await open(location));
}

function storeOn(database: Database): Store {
  const { db, engine } = database;
  const counters = (within: Db) => within.selectFrom("counters").selectAll();
  return {
    read: (query) => query(database.forReads?.() ?? db).catch(failed("read")),
    write: (work) =>
      db
        .transaction()
        .execute(async (transaction) => {
          const locked = counters(transaction).$if(engine === "postgres", (row) => row.forUpdate());
          return work(transaction, await locked.executeTakeFirstOrThrow());
        })
        .catch(failed("written")),
    changesSince: (known) =>
      database
        .snapshot(async (view) =>
          readChanges(view, await counters(view).executeTakeFirstOrThrow(), known),
        )
        .catch(failed("read")),
    shared: database.shared,
    close: () => database.close(),
  };
}

function failed(verb: "read" | "written"): (cause: Error) => never {
  return (cause) => {
    throw new StoreError(
      `The database could not be ${verb}: ${causeOf(cause)}. Check that it is reachable and that its disk has room, then try again.`,
      { cause },
    );
  };
}
