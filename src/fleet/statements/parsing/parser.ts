import { existsSync } from "node:fs";
import type { Piscina } from "piscina";
import type { Comparison } from "../../../analysis/compare/compare.ts";
import type { Knowledge } from "../../../capability/knowledge.ts";
import type { StatementLimits } from "../../../domain/statement-limits.ts";
import type { NeedsReading } from "../../../needs/read.ts";
import { DocumentError, snippet } from "../../../statement/errors.ts";
import type { Shape, Statement } from "../../../statement/model.ts";
import type { ChangeKind, Original } from "./classify-change.ts";
import type { Format } from "./cut.ts";
import type { ParsedDocument, ParseInput } from "./parse-document.ts";
import {
  type ComparisonInPieces,
  type HowToCompare,
  type Outcome,
  type ReadList,
  runTask,
  type Tasks,
} from "./parser-tasks.ts";
import { createThreads, TASKS_AT_HAND } from "./threads.ts";
import { fromPieces } from "./transfer.ts";

/**
 * Parses and compares on other threads, so that queries are answered meanwhile. However the work
 * fails, it is with a `DocumentError`.
 */
export interface Parser {
  /** For the store. It takes the body for its own: the caller's may be empty afterwards. */
  parse(input: ParseInput): Promise<ParsedDocument | undefined>;
  /** As `parseStatement`. */
  read(body: Uint8Array | string, limits: StatementLimits): Promise<Statement>;
  /** As `readSharedList`. */
  readList(bytes: Uint8Array, format: Format): Promise<ReadList | undefined>;
  /** As `readNeeds`. */
  readNeeds(document: string): Promise<NeedsReading>;
  classifyChange(previous: Original, current: Original): Promise<ChangeKind>;
  compare(left: Original, right: Original, how: HowToCompare): Promise<Comparison>;
  /** As `compare`, for statements that say nothing but what these shapes do. */
  compareShapes(left: Shape, right: Shape): Promise<Comparison>;
  /** Whether most of what `before` declares is missing from the shape of a `ParsedDocument`. */
  losesMost(before: Shape, after: ParsedDocument["shape"]): Promise<boolean>;
  /** Whether the threads have all the work that they need for now. */
  isCongested(): boolean;
}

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
    parse: (input) => run("parse", input, input.body.length, input.body),
    async read(body, limits) {
      const parts = await run("read", { body, limits }, body.length);
      const statement: Statement = JSON.parse(parts.rest);
      const { server, client } = statement;
      return {
        ...statement,
        server: server && { ...server, resources: await fromPieces(parts.server) },
        client: client && { ...client, resources: await fromPieces(parts.client) },
      };
    },
    readList: (bytes, format) => run("readList", { bytes, format }, bytes.length),
    readNeeds: (document) => run("needs", { document, guides }, document.length),
    classifyChange: (left, right) => run("classify", { left, right, guides }, sizeOf(left, right)),
    compare: (left, right, how) =>
      run("compare", { left, right, guides, ...how }, sizeOf(left, right)).then(joined),
    losesMost(shape, after) {
      const before = JSON.stringify(shape);
      return run("losesMost", { before, after }, Math.max(before.length, after.length));
    },
    compareShapes(from, to) {
      const [left, right] = [JSON.stringify(from), JSON.stringify(to)];
      const size = Math.max(left.length, right.length);
      return run("compareShapes", { left, right, guides }, size).then(joined);
    },
  };
}

async function joined(found: ComparisonInPieces): Promise<Comparison> {
  return {
    ...found,
    added: await fromPieces(found.added),
    removed: await fromPieces(found.removed),
    common: await fromPieces(found.common),
    differences: await fromPieces(found.differences),
  };
}

function sizeOf(left: Original, right: Original): number {
  return Math.max(left.body.length, right.body.length);
}

/** `given` is moved to the thread, where the rest of the input is copied. */
async function run<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  size: number,
  given?: Uint8Array,
): Promise<ReturnType<Tasks[Name]>> {
  let outcome: Outcome<ReturnType<Tasks[Name]>>;
  try {
    const isWhole = given !== undefined && given.byteLength === given.buffer.byteLength;
    const transferList = isWhole ? [given.buffer as ArrayBuffer] : [];
    outcome =
      hasThreads && size >= MIN_BYTES_FOR_A_THREAD
        ? await poolFor(size).run({ name, input }, { name: "runTask", transferList })
        : runTask({ name, input });
  } catch (error) {
    crashed(error as NodeJS.ErrnoException);
  }
  if ("refusal" in outcome) throw new DocumentError(outcome.refusal, outcome.position);
  return outcome.result;
}

function poolFor(size: number): Piscina {
  const kind = size < MIN_BYTES_FOR_SOLITUDE ? "shared" : "solitary";
  // A shared thread has its next tasks at hand, and never waits for this one to send them.
  pools[kind] ??= createThreads(TASKS_FILE, kind === "shared" ? TASKS_AT_HAND : 1);
  return pools[kind];
}

/** The same bytes would fail again, so this is recorded against their server like any other fault. */
function crashed(error: NodeJS.ErrnoException): never {
  throw new DocumentError(
    error.code === "ERR_WORKER_OUT_OF_MEMORY"
      ? "The document takes too much memory to read. Check that it is the right one."
      : `capgraph failed on the document (${snippet(String(error), 100)}). Report this as a bug, with the document.`,
  );
}
