import { copyFileSync } from "node:fs";
import { expect } from "vitest";
import { copyDatabase } from "../../src/store/copy.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newPostgres, newSqlitePath, ON_POSTGRES, queryDatabase } from "../support/database.ts";

/** At the time when it was made. Its servers are paused, and the address guard keeps them from being read again. */
export async function openSample(version, madeAt, options = {}) {
  const path = newSqlitePath();
  copyFileSync(new URL(`format-${version}/capgraph.sqlite`, import.meta.url), path);
  expect(await queryDatabase(path, "select * from capgraph_format")).toMatchObject([{ version }]);
  const database = ON_POSTGRES ? await newPostgres() : path;
  if (ON_POSTGRES) await copyDatabase(path, database);
  skipAhead(madeAt - Date.now());
  return startCapgraph({ database, ...options });
}
