import {
  type DatabaseConnection,
  Kysely,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
  type SqliteStatement,
} from "kysely";
import type Libsql from "libsql";
import AsyncLibsql from "libsql/promise";
import { LRUCache } from "lru-cache";
import type { Db, Tables } from "./tables.ts";

export interface Connection {
  readonly db: Db;
  /** Whether a query would have to wait long for its turn. */
  isInLongTransaction(): boolean;
}

const LONG_MS = 100;

/** Queries run on the event loop, which is quickest. Only the commit of a long transaction does not. */
export function connect(connection: Libsql.Database): Connection {
  const config = { database: adapt(connection) };
  let beganAt = Infinity;
  const isInLongTransaction = (): boolean => performance.now() - beganAt > LONG_MS;

  class Driver extends SqliteDriver {
    override beginTransaction(within: DatabaseConnection): Promise<void> {
      beganAt = performance.now();
      return super.beginTransaction(within);
    }

    override commitTransaction(within: DatabaseConnection): Promise<void> {
      if (!isInLongTransaction()) return super.commitTransaction(within);
      // It has much to sync. Both of libsql's classes wrap the same kind of handle, and the
      // asynchronous one does its work on another thread.
      return AsyncLibsql.prototype.exec.call(connection, "commit");
    }

    override releaseConnection(): Promise<void> {
      beganAt = Infinity;
      return super.releaseConnection();
    }
  }

  const dialect = new SqliteDialect(config);
  dialect.createDriver = () => new Driver(config);
  return { db: new Kysely<Tables>({ dialect }), isInLongTransaction };
}

function adapt(connection: Libsql.Database): SqliteDatabase {
  const prepared = new LRUCache<string, SqliteStatement>({
    max: 1000,
    memoMethod(text) {
      const statement = connection.prepare(text);
      return {
        reader: statement.reader,
        all: (parameters) => statement.all(parameters),
        iterate: (parameters) => statement.iterate(parameters),
        // After a full disk SQLite has rolled back already, and a second try would hide the cause.
        run: (parameters) =>
          text === "rollback" && !connection.inTransaction
            ? { changes: 0, lastInsertRowid: 0 }
            : statement.run(parameters),
      };
    },
  });
  return { prepare: (text) => prepared.memo(text), close: () => connection.close() };
}
