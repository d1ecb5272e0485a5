import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Libsql from "libsql";
import pg from "pg";
import { inject, onTestFinished } from "vitest";

/** Of a PostgreSQL in which tests may create databases. Without it, those that need one are skipped. */
export const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

/** Whether this is the run of the suite against PostgreSQL. */
export const ON_POSTGRES = inject("engine") === "postgres";

/** An empty database that outlives a restart, of the engine under test. */
export async function newDatabase() {
  return ON_POSTGRES ? newPostgres() : newSqlitePath();
}

/** For a test that does not name a database. */
export async function defaultDatabase() {
  return ON_POSTGRES ? newPostgres() : ":memory:";
}

/** The path of a SQLite file that does not exist yet, removed when the test ends. */
export function newSqlitePath() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "test.db");
}

/** The URL of a new, empty PostgreSQL database, which is dropped when the run ends. */
export async function newPostgres() {
  const name = inject("databasePrefix") + randomUUID().slice(0, 8);
  await queryPostgres(POSTGRES_URL, `create database ${name}`);
  return Object.assign(new URL(POSTGRES_URL), { pathname: name }).href;
}

/** The rows of one query, on a connection of its own. */
export async function queryPostgres(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** The rows of one query, in either engine. Bytes are written with `bytesInSql`. */
export async function queryDatabase(location, text) {
  if (location.startsWith("postgres:")) return queryPostgres(location, text);
  const database = new Libsql(location, { timeout: 5000 });
  try {
    if (text.startsWith("select")) return database.prepare(text).all();
    database.exec(text);
    return [];
  } finally {
    database.close();
  }
}

export function bytesInSql(bytes) {
  return ON_POSTGRES ? `'\\x${bytes.toString("hex")}'` : `x'${bytes.toString("hex")}'`;
}
