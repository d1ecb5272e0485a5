import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { Knowledge } from "../capability/knowledge.ts";
import { DocumentError } from "../statement/errors.ts";
import type { Digest, DigestInput } from "./digest.ts";
import type { Judgement, Original } from "./judge.ts";
import { digestTask, judgeTask } from "./parser-tasks.ts";

/** Parses on other threads, so that queries are answered while a fleet is being read. */
export interface Parser {
  /** It takes the body for its own: the caller's may be empty afterwards. */
  digest(input: DigestInput): Promise<Digest | undefined>;
  judge(previous: Original, current: Original): Promise<Judgement>;
  /** Whether the threads have all the work that they need for now. */
  isCongested(): boolean;
}

const TASKS = { digestTask, judgeTask };
type Tasks = typeof TASKS;

const TASKS_FILE = new URL("parser-tasks.js", import.meta.url);
/** Below this, the trip to a thread costs more than the work. */
const MIN_BYTES_FOR_A_THREAD = 8192;
const TASKS_AT_HAND = 16;

/** One for the process. Its threads end when idle, and do not keep the process alive. */
let pool: Piscina | undefined;

/** A thread needs the built file. Run from source, or in someone's bundle, the work is done in place. */
const hasThreads = existsSync(TASKS_FILE);

export function createParser({ guides }: Knowledge): Parser {
  return {
    isCongested: () => (pool?.queueSize ?? 0) > TASKS_AT_HAND,
    async digest(input) {
      const { digest, refusal } = await run("digestTask", input, [input.body]);
      if (refusal !== undefined) throw new DocumentError(refusal);
      return digest;
    },
    judge: (previous, current) =>
      run("judgeTask", { previous, current, guides }, [previous.body, current.body]),
  };
}

async function run<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  bodies: Uint8Array[],
): Promise<ReturnType<Tasks[Name]>> {
  const task = TASKS[name] as (given: typeof input) => ReturnType<Tasks[Name]>;
  if (!hasThreads || bodies.every(({ length }) => length < MIN_BYTES_FOR_A_THREAD))
    return task(input);
  pool ??= new Piscina({
    filename: TASKS_FILE.href,
    minThreads: 0,
    maxThreads: Math.min(Math.max(availableParallelism() - 1, 1), 4),
    // A thread has its next tasks at hand, and never waits for this one to send them.
    concurrentTasksPerWorker: TASKS_AT_HAND,
    idleTimeout: 5000,
    recordTiming: false,
    // Where cores are short, queries go first.
    niceIncrement: 5,
    // V8 lets a heap with a lower bound grow more sparingly.
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
  const whole = bodies.filter(({ byteLength, buffer }) => byteLength === buffer.byteLength);
  return pool.run(input, { name, transferList: whole.map(({ buffer }) => buffer as ArrayBuffer) });
}
