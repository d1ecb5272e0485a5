import {
  type DefinitionIndex,
  indexDefinitions,
} from "../capability/definitions/definition-index.ts";
import { type Definition, readDefinitions } from "../capability/definitions/read.ts";
import { knowledgeWith } from "../capability/knowledge.ts";
import type { Guide } from "../capability/known-guides.ts";
import { DocumentError } from "../statement/errors.ts";

/** JSON, XML or YAML as text or bytes, or JSON that is already parsed. */
export type DocumentInput = string | Uint8Array | ArrayBuffer | object;

/** What is known beyond the statement. Do not change an item once it has been given. */
export interface ContextOptions {
  /** CapabilityStatements, StructureDefinitions, OperationDefinitions, or Bundles of them. */
  readonly definitions?: readonly DocumentInput[];
  /** Your own implementation guides. One with the id of a built-in guide replaces it. */
  readonly guides?: readonly Guide[];
}

let latest: { items: readonly unknown[]; index: DefinitionIndex } | undefined;
const PLAIN = indexDefinitions([], knowledgeWith([]));

/** The latest is kept, so that a loop over statements reads its definitions once. */
export function definitionsOf({ definitions = [], guides = [] }: ContextOptions): DefinitionIndex {
  if (!Array.isArray(definitions) || !Array.isArray(guides))
    throw new TypeError("Give definitions and guides as arrays, even for a single one.");
  if (definitions.length + guides.length === 0) return PLAIN;
  const items = [...definitions, ...guides];
  if (latest?.items.length !== items.length || latest.items.some((old, at) => old !== items[at])) {
    guides.forEach(requireGuide);
    latest = { items, index: indexDefinitions(definitions.flatMap(read), knowledgeWith(guides)) };
  }
  return latest.index;
}

function requireGuide(guide: Guide, at: number): void {
  if (guide?.id && guide.name && Array.isArray(guide.prefixes)) return;
  throw new TypeError(`guides[${at}] needs an id, a name and an array of prefixes.`);
}

function read(input: DocumentInput, at: number): Definition[] {
  try {
    const { definitions, faults } = readDefinitions(textOrBytes(input));
    // There is nowhere to warn, and a definition that is left out would change verdicts unseen.
    if (faults.length > 0) throw new DocumentError(faults.join(" "));
    return definitions;
  } catch (error) {
    if (error instanceof DocumentError) error.message = `definitions[${at}]: ${error.message}`;
    throw error;
  }
}

function textOrBytes(input: DocumentInput): string | Uint8Array {
  if (typeof input === "string" || input instanceof Uint8Array) return input;
  return input instanceof ArrayBuffer ? new Uint8Array(input) : JSON.stringify(input ?? null);
}
