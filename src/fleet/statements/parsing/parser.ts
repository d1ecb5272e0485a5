import { existsSync } from "node:fs";
import type { Piscina } from "piscina";
import type { Knowledge } from "../../../capability/knowledge.ts";
import { DocumentError, snippet } from "../../../statement/errors.ts";
import type { ChangeKind, Original } from "./classify-change.ts";
import type { ParsedDocument, ParseInput } from "./parse-document.ts";
import { classifyTask, parseTask } from "./parser-tasks.ts";
import { createThreads, TASKS_AT_HAND } from "./threads.ts";

/**
 * Parses on other threads, so that queries are answered while a fleet is being read. However the
 * work fails, it is with a `DocumentError`.
 */
export interface Parser {
  /** It takes the body for its own: the caller's may be empty afterwards. */
  parse(input: ParseInput): Promise<ParsedDocument | undefined>;
  classifyChange(previous: Original, current: Original): Promise<ChangeKind>;
  /** Whether the threads have all the work that they need for now. */
  isCongested(): boolean;
}

const TASKS = { parseTask, classifyTask };
type Tasks = typeof TASKS;

const TASKS_FILE = new URL("parser-tasks.js", import.meta.url);
/** Below this, the trip to a thread costs more than the work. */
const MIN_BYTES_FOR_A_THREAD = 8192;
/** A document this large may exhaust its thread, and must take no other's work with it. */
const MIN_BYTES_FOR_SOLITUDE = 4 * 2 ** 20;

/** For the whole process. Their threads end when idle, and do not keep the process alive. */
const pools: { shared?: Piscina; solitary?: Piscina } = {};

/** A thread needs the built file. Run from source, or in someone's bundle, the work is done in place. */
const hasThreads = existsSync(TASKS_FILE);

export function createParser(guides: Knowledge["guides"]): Parser {
  return {
    isCongested: () => Object.values(pools).some(({ queueSize }) => queueSize > TASKS_AT_HAND),
    async parse(input) {
      const { parsed, refusal } = await run("parseTask", input, [input.body]).catch(crashed);
      if (refusal !== undefined) throw new DocumentError(refusal);
      return parsed;
    },
    classifyChange: (previous, current) =>
      run("classifyTask", { previous, current, guides }, [previous.body, current.body]).catch(
        crashed,
      ),
  };
}

async function run<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  bodies: Uint8Array[],
): Promise<ReturnType<Tasks[Name]>> {
  const task = TASKS[name] as (given: typeof input) => ReturnType<Tasks[Name]>;
  const size = Math.max(...bodies.map(({ length }) => length));
  if (!hasThreads || size < MIN_BYTES_FOR_A_THREAD) return task(input);
  const kind = size < MIN_BYTES_FOR_SOLITUDE ? "shared" : "solitary";
  // A shared thread has its next tasks at hand, and never waits for this one to send them.
  pools[kind] ??= createThreads(TASKS_FILE, kind === "shared" ? TASKS_AT_HAND : 1);
  const whole = bodies.filter(({ byteLength, buffer }) => byteLength === buffer.byteLength);
  const transferList = whole.map(({ buffer }) => buffer as ArrayBuffer);
  return pools[kind].run(input, { name, transferList });
}

/** The same bytes would fail again, so this is recorded against their server like any other fault. */
function crashed(error: NodeJS.ErrnoException): never {
  throw new DocumentError(
    error.code === "ERR_WORKER_OUT_OF_MEMORY"
      ? "The document takes too much memory to read. Check that it is the right one."
      : `capgraph failed on the document (${snippet(String(error), 100)}). Report this as a bug, with the document.`,
  );
}
