import type { Engine } from "./migrations.ts";
import type { Db } from "./tables.ts";

/** What a database that several processes can share offers besides. */
export interface SharedDatabase {
  executeSql(text: string, values: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
  /** Runs while no other process is setting the database up. */
  whileAlone(work: () => Promise<void>): Promise<void>;
}

/** What differs between the engines. Queries are written once, against `db`. */
export interface Database {
  readonly engine: Engine;
  readonly db: Db;
  /** Where `db` can be busy with a long write, gives what to read from meanwhile. */
  forReads?(): Db;
  /** Runs reads that all see the same moment. */
  snapshot<T>(read: (db: Db) => Promise<T>): Promise<T>;
  readonly shared?: SharedDatabase;
  close(): Promise<void>;
}

export function isPostgresUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//i.test(location);
}
