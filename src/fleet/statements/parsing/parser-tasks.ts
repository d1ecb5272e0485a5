/** What a parser thread does. Only plain data goes in and comes out. */
import {
  type Comparison,
  compare,
  compareCapabilities,
} from "../../../analysis/compare/compare.ts";
import { BUILT_IN, type Knowledge } from "../../../capability/knowledge.ts";
import { bufferOf } from "../../../domain/bytes.ts";
import {
  requireFewItems,
  requireFewValues,
  type StatementLimits,
} from "../../../domain/statement-limits.ts";
import { type NeedsReading, readNeeds } from "../../../needs/read.ts";
import { DocumentError, type Position } from "../../../statement/errors.ts";
import type { Resource, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { bareStatementOf } from "../../../statement/shape.ts";
import {
  type ChangeKind,
  classifyChange,
  type Original,
  parseOriginal,
} from "./classify-change.ts";
import type { Format } from "./cut.ts";
import { readSharedList, type SharedList } from "./list.ts";
import { losesMost } from "./loss.ts";
import {
  type ParsedDocument,
  type ParseInput,
  parseDocument,
  STORED_LIMITS,
} from "./parse-document.ts";
import { type InPieces, toPieces } from "./transfer.ts";

interface Pair {
  readonly left: Original;
  readonly right: Original;
  readonly guides: Knowledge["guides"];
}

export interface HowToCompare {
  /** As `compare`, or without fields as `compareCapabilities`. */
  readonly withFields: boolean;
  readonly sameServer?: boolean;
}

export type ComparisonInPieces = {
  readonly [Key in keyof Comparison]: Comparison[Key] extends readonly (infer Item)[]
    ? InPieces<Item>
    : Comparison[Key];
};

const TASKS = {
  parse,
  read,
  readList,
  classify,
  compare: comparePair,
  compareShapes,
  losesMost,
  needs,
};

export type Tasks = typeof TASKS;

export type Outcome<Result> = { result: Result } | { refusal: string; position?: Position };

export function runTask<Name extends keyof Tasks>(task: {
  name: Name;
  input: Parameters<Tasks[Name]>[0];
}): Outcome<ReturnType<Tasks[Name]>> {
  try {
    const run = TASKS[task.name] as (input: typeof task.input) => ReturnType<Tasks[Name]>;
    return { result: run(task.input) };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    // An error loses its class on the way out of a thread.
    const { message, line, column } = error;
    return { refusal: message, position: line && column ? { line, column } : undefined };
  }
}

function parse(input: ParseInput): ParsedDocument | undefined {
  return parseDocument(input);
}

function read(input: { body: Uint8Array | string; limits: StatementLimits }): {
  rest: string;
  server: InPieces<Resource>;
  client: InPieces<Resource>;
} {
  const { body, limits } = input;
  requireFewValues(body, limits);
  const { server, client, ...others } = requireFewItems(parseStatement(body, limits), limits);
  const rest: Statement = {
    ...others,
    server: server && { ...server, resources: [] },
    client: client && { ...client, resources: [] },
  };
  return {
    rest: JSON.stringify(rest),
    server: toPieces(server?.resources ?? []),
    client: toPieces(client?.resources ?? []),
  };
}

/** A list as it leaves its thread. */
export interface ReadList extends Omit<SharedList, "resources"> {
  readonly types: readonly string[];
  readonly resources: InPieces<Resource>;
}

function readList(input: { bytes: Uint8Array; format: Format }): ReadList | undefined {
  const list = readSharedList(bufferOf(input.bytes), input.format, STORED_LIMITS);
  const types = list?.resources.map(({ type }) => type) ?? [];
  return list && { ...list, types, resources: toPieces(list.resources) };
}

function needs(input: { document: string; guides: Knowledge["guides"] }): NeedsReading {
  return readNeeds(input.document, { ...BUILT_IN, guides: input.guides });
}

function classify({ left, right, guides }: Pair): ChangeKind {
  return classifyChange(left, right, { ...BUILT_IN, guides });
}

function comparePair(input: Pair & HowToCompare): ComparisonInPieces {
  const { left, right, guides, withFields, sameServer } = input;
  return inPieces(
    (withFields ? compare : compareCapabilities)(parseOriginal(left), parseOriginal(right), {
      knowledge: { ...BUILT_IN, guides },
      leftBaseUrl: left.baseUrl,
      rightBaseUrl: right.baseUrl,
      sameServer,
    }),
  );
}

/** Each shape comes as JSON. */
function compareShapes(input: {
  left: string;
  right: string;
  guides: Knowledge["guides"];
}): ComparisonInPieces {
  const read = (json: string): Statement => bareStatementOf(JSON.parse(json));
  const knowledge = { ...BUILT_IN, guides: input.guides };
  return inPieces(compare(read(input.left), read(input.right), { knowledge }));
}

function inPieces(comparison: Comparison): ComparisonInPieces {
  const { added, removed, common, differences, ...verdicts } = comparison;
  return {
    ...verdicts,
    added: toPieces(added),
    removed: toPieces(removed),
    common: toPieces(common),
    differences: toPieces(differences),
  };
}
