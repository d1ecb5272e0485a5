import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createThreads } from "../../../../src/fleet/statements/parsing/threads.ts";

function startThreads(source) {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-threads-"));
  const file = join(folder, "tasks.mjs");
  writeFileSync(file, source);
  const pool = createThreads(pathToFileURL(file));
  onTestFinished(async () => {
    await pool.destroy();
    rmSync(folder, { recursive: true });
  });
  return pool;
}

test("tasks that are waiting when their thread dies are run by another", async () => {
  const pool = startThreads("export const task = (at) => (at === 0 ? process.exit(1) : at);");
  const results = await Promise.allSettled(
    Array.from({ length: 100 }, (_, at) => pool.run(at, { name: "task" })),
  );
  expect(results[0].status).toBe("rejected");
  expect(results[99]).toEqual({ status: "fulfilled", value: 99 });
});

test("a thread that cannot start fails its task, and not the process", async () => {
  const pool = startThreads('throw new Error("broken");');
  await expect(pool.run(1, { name: "task" })).rejects.toThrow();
});
