import { brotliCompressSync, constants } from "node:zlib";
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../../domain/fingerprint.ts";
import type { StatementSummary } from "../../../domain/server.ts";
import type { DocumentLimits } from "../../../statement/document.ts";
import type { SmartConfiguration, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { shapeOf, stableText } from "../../../statement/shape.ts";
import { withSmart } from "../../../statement/smart.ts";
import { keyedStatementOf } from "./shape-key.ts";

/** Raise it when the parser reads the same bytes differently: stored ones are then read again. */
export const PARSER_VERSION = 1;

/** What was accepted once must open whatever the limits are now. */
export const STORED_LIMITS: DocumentLimits = { maxDepth: Infinity, maxYamlAliases: Infinity };

export interface ParseInput {
  readonly body: Uint8Array;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
  readonly previous?: StatementSummary;
  /** Whether a copy that is only restamped should replace the previous one. */
  readonly exact?: boolean;
  readonly limits: DocumentLimits;
}

export interface ParsedDocument {
  readonly summary: StatementSummary;
  /** As UTF-8, which passes between threads more cheaply than text. */
  readonly shapeJson: Uint8Array;
  readonly compressed: Uint8Array;
  readonly smart?: SmartConfiguration;
}

interface KnownShape extends Pick<StatementSummary, "release"> {
  readonly id: string;
  readonly json: Uint8Array;
}

/** By the shape key of the statements that have them. */
const knownShapes = new LRUCache<string, KnownShape>({
  maxSize: 24 * 2 ** 20,
  sizeCalculation: ({ json }) => json.length + 200,
});

/** All that the store needs of a statement's bytes; undefined if they say what `previous` said. */
export function parseDocument(input: ParseInput): ParsedDocument | undefined {
  const { body, smart, baseUrl } = input;
  const previous = input.previous?.parserVersion === PARSER_VERSION ? input.previous : undefined;
  const bodyHash = fingerprint(body);
  const smartHash = smartHashOf(smart);
  const documentId = documentIdOf(bodyHash, smartHash);
  if (documentId === previous?.documentId) return undefined;

  // A later read has to be told apart from a restamped copy, which takes the whole statement.
  const keyed = previous ? undefined : keyedStatementOf(input);
  const known = keyed && knownShapes.get(keyed.shapeKey);
  const statement = known ? keyed.statement : withSmart(parseStatement(body, input.limits), smart);
  const stableHash = previous && fingerprint(stableText(statement, baseUrl));
  if (previous && stableHash === previous.stableHash && !input.exact) return undefined;

  const shape = known ?? knownShapeOf(statement, baseUrl);
  if (keyed) knownShapes.set(keyed.shapeKey, shape);
  const { software, vendor, fhirVersion } = statement;
  // A slice of the parsed text would keep all of that text in memory.
  const copied = structuredClone({ software, vendor, fhirVersion, release: shape.release });
  return {
    summary: {
      documentId,
      shapeId: shape.id,
      smartHash,
      stableHash,
      ...copied,
      parserVersion: PARSER_VERSION,
    },
    shapeJson: shape.json,
    compressed: compress(body),
    smart,
  };
}

function knownShapeOf(statement: Statement, baseUrl: string | undefined): KnownShape {
  const json = new TextEncoder().encode(JSON.stringify(shapeOf(statement, baseUrl)));
  return { id: fingerprint(json), json, release: statement.release };
}

/** The quickest setting but one, with a window small enough to need no fresh memory each time. */
function compress(body: Uint8Array): Uint8Array {
  return brotliCompressSync(body, {
    params: { [constants.BROTLI_PARAM_QUALITY]: 1, [constants.BROTLI_PARAM_LGWIN]: 18 },
  });
}

export function documentIdOf(bodyHash: string, smartHash?: string): string {
  return smartHash ? fingerprint(bodyHash + smartHash) : bodyHash;
}

export function smartHashOf(smart: SmartConfiguration | undefined): string | undefined {
  return smart && fingerprint(JSON.stringify(smart));
}
