import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { freePort } from "./ports.ts";

const SCRIPT = fileURLToPath(new URL("../../.ci/postgres", import.meta.url));

/** A PostgreSQL instance for one test, which may stop and start it. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-postgres-"));
  const port = String(await freePort());
  const run = async (verb) =>
    (await promisify(execFile)(SCRIPT, [verb, folder, port])).stdout.trim();
  onTestFinished(async () => {
    await run("stop");
    rmSync(folder, { recursive: true, force: true });
  });
  return { url: await run("start"), start: () => run("start"), stop: () => run("stop") };
}
