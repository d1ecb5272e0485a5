import { randomUUID } from "node:crypto";
import { existsSync, linkSync, renameSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import Libsql from "libsql";
import { causeOf, StoreError } from "./errors.ts";

/** Writes one moment of a SQLite database, which may be in use, to a new file. */
export async function backUp(path: string, destination: string): Promise<void> {
  requireDatabaseFile(path);
  refuseExisting(destination);
  const partial = `${destination}.${randomUUID().slice(0, 8)}.partial`;
  try {
    // A backup is as private as its source.
    const file = await open(partial, "wx", statSync(path).mode | 0o200);
    try {
      withConnection(path, (source) => source.prepare("vacuum into ?").run([partial]));
      await file.sync();
    } finally {
      await file.close();
    }
    publish(partial, destination);
  } catch (error) {
    if (error instanceof StoreError) throw error;
    throw new StoreError(
      `The backup ${destination} could not be written: ${causeOf(error)}. Check that its folder exists, can be written to and has room.`,
    );
  } finally {
    if (existsSync(partial)) rmSync(partial);
  }
}

/** For a command that reads a database, since opening a missing or empty file would create one. */
export function requireDatabaseFile(path: string): void {
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new StoreError(`There is no file ${path}. Give the path of a capgraph database.`);
  }
  try {
    withConnection(path, (source) => source.exec("select version from capgraph_format"));
  } catch (error) {
    throw new StoreError(
      `${path} cannot be read as a capgraph database: ${causeOf(error)}. Check the path and its permissions.`,
    );
  }
}

function withConnection(path: string, work: (connection: Libsql.Database) => void): void {
  const connection = new Libsql(path, { timeout: 5000 });
  try {
    work(connection);
  } finally {
    connection.close();
  }
}

/** A link, unlike a rename, cannot replace a file. Some file systems have no links. */
function publish(partial: string, destination: string): void {
  try {
    linkSync(partial, destination);
  } catch {
    refuseExisting(destination);
    renameSync(partial, destination);
  }
}

function refuseExisting(destination: string): void {
  if (!existsSync(destination)) return;
  throw new StoreError(`${destination} exists already. Give the path of a new file.`);
}
