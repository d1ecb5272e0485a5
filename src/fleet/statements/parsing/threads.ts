import { availableParallelism } from "node:os";
import { Piscina } from "piscina";

export const TASKS_AT_HAND = 16;

/** Threads that run a file's exports. Every task settles, whatever becomes of its thread. */
export function createThreads(file: URL, concurrentTasksPerWorker = TASKS_AT_HAND): Piscina {
  const pool = new Piscina({
    filename: file.href,
    minThreads: 0,
    maxThreads: Math.min(Math.max(availableParallelism() - 1, 1), 4),
    concurrentTasksPerWorker,
    idleTimeout: 5000,
    recordTiming: false,
    // Where cores are short, queries go first.
    niceIncrement: 5,
    // V8 lets a heap with a lower bound grow more sparingly.
    resourceLimits: { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 12 },
  });
  // Piscina replaces a dead thread only for a new task, and none comes while the queue is long.
  pool.on("workerDestroy", () =>
    setImmediate(() => {
      if (pool.queueSize > 0) pool.run(undefined).catch(() => {});
    }),
  );
  // A thread could not start. Unheard, this would end the process; now it fails the waiting tasks.
  pool.on("error", () => void pool.destroy());
  return pool;
}
