import { bufferOf } from "../../../domain/bytes.ts";
import { fingerprint } from "../../../domain/fingerprint.ts";
import type { StatementSummary } from "../../../domain/server.ts";
import { requireFewValues, type StatementLimits } from "../../../domain/statement-limits.ts";
import { smartIn } from "../../../remote/documents.ts";
import type { DocumentLimits } from "../../../statement/document.ts";
import type { SmartConfiguration } from "../../../statement/model.ts";
import type { Packed } from "../../../store/documents.ts";
import { readShort, readWhole } from "./reading.ts";

/** Raise it when the parser reads the same bytes differently: stored ones are then read again. */
export const PARSER_VERSION = 3;

/** What was accepted once must open whatever the limits are now. */
export const STORED_LIMITS: DocumentLimits = { maxDepth: Infinity, maxYamlAliases: Infinity };

export interface ParseInput {
  readonly body: Uint8Array;
  /** As the server sent it, or as it was read before. */
  readonly smart?: Uint8Array | SmartConfiguration;
  readonly baseUrl?: string;
  readonly previous?: StatementSummary;
  /** Whether a copy that is only restamped should replace the previous one. */
  readonly exact?: boolean;
  readonly limits: StatementLimits;
}

export interface ParsedDocument {
  readonly summary: StatementSummary;
  /** The shape's JSON, in Brotli. */
  readonly shape: Uint8Array;
  readonly packed: Packed;
}

/** All that the store needs of a statement's bytes; undefined if they say what `previous` said. */
export function parseDocument(input: ParseInput): ParsedDocument | undefined {
  const { baseUrl, limits } = input;
  const smart = input.smart instanceof Uint8Array ? smartIn(input.smart, baseUrl) : input.smart;
  const previous = input.previous?.parserVersion === PARSER_VERSION ? input.previous : undefined;
  const documentId = documentIdOf(input.body, smart);
  if (documentId === previous?.documentId) return undefined;

  requireFewValues(input.body, limits);
  const source = { body: bufferOf(input.body), smart, baseUrl, limits };
  const reading = readShort(source) ?? readWhole(source);
  const { block, address } = reading.shape();
  const stableHash = block.id === previous?.shapeId ? reading.stableHash() : undefined;
  if (stableHash && stableHash === previous?.stableHash && !input.exact) return undefined;

  const { software, vendor, fhirVersion, release } = reading.statement;
  // A slice of the parsed text would keep all of that text in memory.
  const copied = structuredClone({ address, software, vendor, fhirVersion, release });
  return {
    summary: {
      documentId,
      shapeId: block.id,
      smartHash: smartHashOf(smart),
      smartProblem: smart?.problem,
      stableHash,
      ...copied,
      parserVersion: PARSER_VERSION,
    },
    shape: block.compressed,
    packed: reading.pack(),
  };
}

export function documentIdOf(body: Uint8Array | string, smart?: SmartConfiguration): string {
  const ofSmart = smart?.problem ?? smartHashOf(smart);
  return ofSmart ? fingerprint(fingerprint(body) + ofSmart) : fingerprint(body);
}

export function smartHashOf(smart: SmartConfiguration | undefined): string | undefined {
  return smart && !smart.problem ? fingerprint(JSON.stringify(smart)) : undefined;
}
