import { ExpressionError } from "../capability/expression.ts";
import { BUILT_IN, type Knowledge } from "../capability/knowledge.ts";
import { parseCapability } from "../capability/parse.ts";
import { decodeText } from "../statement/decode.ts";
import { DocumentError } from "../statement/errors.ts";

export type NeedsForm = "list" | "har" | "postman" | "http" | "cds-hooks" | "client-statement";

export interface NeedsReading {
  readonly form: NeedsForm;
  /** Each distinct need once, in order, in its printed form. */
  readonly needs: readonly string[];
  /** What is no FHIR request, the commonest first. `value` is one of a fixed set of phrases. */
  readonly skipped: readonly { value: string; count: number }[];
}

export const MAX_DOCUMENT_BYTES: number = 256 * 1024 * 1024;
export const MAX_NEEDS: number = 2000;

/**
 * Reads what an app needs of a server. An `object` is JSON that is already parsed.
 * @throws {DocumentError} which quotes nothing of the document.
 */
export function readNeeds(
  input: string | Uint8Array | ArrayBuffer | object,
  knowledge: Knowledge = BUILT_IN,
): NeedsReading {
  const source = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const isText = typeof source === "string" || source instanceof Uint8Array;
  const lines = isText ? decodeText(source).split(/\r\n?|\n/) : [];
  const needs = new Set<string>();
  for (const [at, line] of lines.entries()) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    try {
      needs.add(parseCapability(line, knowledge).text);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw new DocumentError(`Line ${at + 1} is no request or capability expression. Correct it.`);
    }
  }
  if (needs.size === 0) throw new DocumentError("The document has no FHIR request. Give a list.");
  return { form: "list", needs: [...needs], skipped: [] };
}
