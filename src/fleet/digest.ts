import { hash } from "node:crypto";
import { brotliCompressSync, constants } from "node:zlib";
import { capabilitySetOf, stableText } from "../statement/capability-set.ts";
import type { DocumentLimits } from "../statement/document.ts";
import type { SmartConfiguration } from "../statement/model.ts";
import { parseStatement } from "../statement/parse.ts";
import { withSmart } from "../statement/smart.ts";
import type { Reading } from "../store/records.ts";

/** Raise it when the parser reads the same bytes differently: stored ones are then read again. */
export const PARSER_VERSION = 1;

export interface DigestInput {
  readonly body: Uint8Array;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
  readonly previous?: Reading;
  /** Whether a copy that is only restamped should replace the previous one. */
  readonly exact?: boolean;
  readonly limits: DocumentLimits;
}

export interface Digest {
  readonly reading: Reading;
  readonly setJson: string;
  readonly compressed: Uint8Array;
  readonly smart?: SmartConfiguration;
}

/** All that the store needs of a statement's bytes; undefined if they say what `previous` said. */
export function digest(input: DigestInput): Digest | undefined {
  const { body, smart, baseUrl } = input;
  const previous = input.previous?.parserVersion === PARSER_VERSION ? input.previous : undefined;
  const bodyHash = fingerprint(body);
  const smartHash = smartHashOf(smart);
  const documentId = documentIdOf(bodyHash, smartHash);
  if (documentId === previous?.documentId) return undefined;

  const statement = withSmart(parseStatement(body, input.limits), smart);
  const stableHash = previous && fingerprint(stableText(statement, baseUrl));
  if (previous && stableHash === previous.stableHash && !input.exact) return undefined;

  const { software, vendor, fhirVersion, release } = statement;
  const setJson = JSON.stringify(capabilitySetOf(statement, baseUrl));
  const hashes = { documentId, setId: fingerprint(setJson), smartHash, stableHash };
  // A slice of the parsed text would keep all of that text in memory.
  const summary = structuredClone({ software, vendor, fhirVersion, release });
  return {
    reading: { ...hashes, ...summary, parserVersion: PARSER_VERSION },
    setJson,
    compressed: brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }),
    smart,
  };
}

export function documentIdOf(bodyHash: string, smartHash?: string): string {
  return smartHash ? fingerprint(bodyHash + smartHash) : bodyHash;
}

export function smartHashOf(smart: SmartConfiguration | undefined): string | undefined {
  return smart && fingerprint(JSON.stringify(smart));
}

export function fingerprint(content: Uint8Array | string): string {
  return hash("sha256", content, "buffer").toString("base64url", 0, 15);
}
