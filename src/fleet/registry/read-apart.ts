import { type ChildProcess, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { InputError } from "../../domain/errors.ts";
import { DocumentError, snippet } from "../../statement/errors.ts";
import type { FromReader, ToReader } from "./reader-process.ts";
import { READER_TASKS } from "./reader-tasks.ts";
import { HEAP_MB, NoRoomError } from "./room.ts";

type Tasks = typeof READER_TASKS;
type OptionsOf<Task extends keyof Tasks> = Parameters<Tasks[Task]>[1];
type SummaryOf<Task extends keyof Tasks> =
  ReturnType<Tasks[Task]> extends Generator<unknown, infer Summary> ? Summary : never;

interface Read<Summary> {
  readonly pieces: Uint8Array[];
  readonly summary: Summary;
}

const ENTRY = new URL("reader-process.js", import.meta.url);
/** A process needs the built file. Run from source, or in someone's bundle, the work is done in place. */
const hasProcess = existsSync(ENTRY);
/** Below this, the work is over sooner than a process starts. */
const MIN_CHARACTERS_FOR_A_PROCESS = 16 * 2 ** 10;
const MAX_BYTES_READ = (HEAP_MB / 2) * 2 ** 20;
const SLICE_CHARACTERS = 2 ** 20;

/**
 * Reads a document in a process of its own, with a heap as large as ours. A thread would not do:
 * one that runs out of memory inside `JSON.parse` cannot be stopped.
 * @throws {DocumentError} if it cannot be read, or an `InputError` if it is too large for the heap.
 */
export async function readApart<Task extends keyof Tasks>(
  task: Task,
  document: string,
  options: OptionsOf<Task>,
  { signal, inPlace }: { signal?: AbortSignal; inPlace?: boolean } = {},
): Promise<Read<SummaryOf<Task>>> {
  const pieces: Uint8Array[] = [];
  let bytes = 0;
  const keep = (piece: Uint8Array): void => {
    bytes += piece.length;
    // A short document can say much, as when thousands of entries inherit a long list.
    if (bytes > MAX_BYTES_READ) throw new NoRoomError();
    pieces.push(piece);
  };

  if (inPlace || !hasProcess || document.length < MIN_CHARACTERS_FOR_A_PROCESS) {
    const reading = READER_TASKS[task](document, options as never);
    let step = reading.next();
    for (; !step.done; step = reading.next()) keep(step.value);
    return { pieces, summary: step.value as SummaryOf<Task> };
  }

  const child = fork(ENTRY, {
    execArgv: [`--max-old-space-size=${HEAP_MB}`],
    // Node.js may need the rest to start at all. These would slow it, or set another heap.
    env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
    signal,
    killSignal: "SIGKILL",
  });
  try {
    const [summary] = await Promise.all([
      answerOf(child, keep),
      ask(child, document, { task, options }),
    ]);
    return { pieces, summary: summary as SummaryOf<Task> };
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    child.kill("SIGKILL");
  }
}

/** For a document that a client gave. */
export function asInputError(error: unknown): never {
  if (!(error instanceof DocumentError)) throw error;
  throw new InputError(error.message, "BAD_USER_INPUT", ["document"]);
}

async function ask(child: ChildProcess, document: string, request: ToReader): Promise<void> {
  // If the process has gone, `answerOf` tells why.
  const send = (message: ToReader) => new Promise((resolve) => child.send?.(message, resolve));
  for (let at = 0; at < document.length && child.connected; at += SLICE_CHARACTERS)
    await send(document.slice(at, at + SLICE_CHARACTERS));
  await send(request);
}

function answerOf(child: ChildProcess, keep: (piece: Uint8Array) => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    // It never ends by itself, so either V8 or the system found its memory spent.
    child.on("exit", (code) =>
      reject(code === 1 ? failed("its reader did not run") : tooLargeForMemory()),
    );
    child.on("message", (message: FromReader) => {
      try {
        if (message instanceof Uint8Array) keep(message);
        else if (message.bug) reject(failed(message.bug));
        else if (message.refusal) reject(new DocumentError(message.refusal));
        else resolve(message.summary);
      } catch (error) {
        reject(error);
      }
    });
  });
}

function tooLargeForMemory(): InputError {
  return new InputError(
    `Reading the document takes more memory than a heap of ${HEAP_MB} MB has. Split it into several, or raise --max-old-space-size in NODE_OPTIONS.`,
    "LIMIT_EXCEEDED",
    ["document"],
  );
}

function failed(cause: string): DocumentError {
  return new DocumentError(
    `capgraph failed on the document (${snippet(cause, 100)}). Report this as a bug, with the document.`,
  );
}
