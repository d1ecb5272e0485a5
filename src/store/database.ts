import type { Engine } from "./migrations.ts";
import type { Db } from "./tables.ts";

/** What differs between the engines. Queries are written once, against `db`. */
export interface Database {
  readonly engine: Engine;
  readonly db: Db;
  /** Runs reads that all see the same moment. */
  snapshot<T>(read: (db: Db) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}
