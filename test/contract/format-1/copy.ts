import { copyFileSync, readFileSync } from "node:fs";
import { newPostgres, newSqlitePath, ON_POSTGRES, queryPostgres } from "../../support/database.ts";

/** A copy of the sample of format 1, in the engine under test. */
export async function copyOfFormat1() {
  if (ON_POSTGRES) {
    const url = await newPostgres();
    await queryPostgres(url, readFileSync(new URL("capgraph.sql", import.meta.url), "utf8"));
    return url;
  }
  const path = newSqlitePath();
  copyFileSync(new URL("capgraph.sqlite", import.meta.url), path);
  return path;
}
