import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** The path of a SQLite file that does not exist yet, removed when the test ends. */
export function newSqlitePath() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "test.db");
}

/** An empty database that outlives a restart. */
export async function newDatabase() {
  return newSqlitePath();
}
