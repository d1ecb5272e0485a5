import { type Changes, type Known, readChanges } from "./changes.ts";
import type { Database } from "./database.ts";
import { StoreError } from "./errors.ts";
import { openSqlite } from "./sqlite.ts";
import type { Counters, Db } from "./tables.ts";

/** Runs the queries of this folder, and turns the driver's failures into a `StoreError`. */
export interface Store {
  read<T>(query: (db: Db) => Promise<T>): Promise<T>;
  /** One durable transaction, with no other write beside it in any process. */
  write<T>(work: (db: Db, counters: Counters) => Promise<T>): Promise<T>;
  changesSince(known: Known): Promise<Changes>;
  close(): Promise<void>;
}

/** `location` is a file's path or `:memory:`. */
export async function openStore(location: string): Promise<Store> {
  return storeOn(await openSqlite(location));
}

function storeOn(database: Database): Store {
  const { db, engine } = database;
  const counters = (within: Db) => within.selectFrom("counters").selectAll();
  return {
    read: (query) => query(db).catch(failed("read")),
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
    close: () => database.close(),
  };
}

function failed(verb: "read" | "written"): (cause: Error) => never {
  return (cause) => {
    throw new StoreError(
      `The database could not be ${verb}: ${cause.message}. Check that it is reachable and that its disk has room, then try again.`,
      { cause },
    );
  };
}
