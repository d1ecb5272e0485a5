import { type Comparison, compare } from "../../../analysis/compare/compare.ts";
import { type Difference, isAtLeast } from "../../../analysis/compare/difference.ts";
import type { Knowledge } from "../../../capability/knowledge.ts";
import { DocumentError } from "../../../statement/errors.ts";
import type { SmartConfiguration, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { withSmart } from "../../../statement/smart.ts";
import { STORED_LIMITS } from "./parse-document.ts";

/** INCOMPARABLE: today's parser refuses the earlier document. */
export type ChangeKind = "SAME" | "CHANGED" | "BREAKING" | "INCOMPARABLE";

/** A document, with its body as it was received. */
export interface Original<Body = Uint8Array | string> {
  readonly body: Body;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
}

/** Whether a document is a new revision. Both are parsed now, so a new parser is never a change. */
export function classifyChange(
  previous: Original,
  current: Original,
  knowledge: Knowledge,
): ChangeKind {
  let before: Statement;
  try {
    before = parseOriginal(previous);
  } catch (error) {
    if (error instanceof DocumentError) return "INCOMPARABLE";
    throw error;
  }
  const options = { knowledge, leftBaseUrl: previous.baseUrl, rightBaseUrl: current.baseUrl };
  return kindOfChange(compare(before, parseOriginal(current), { ...options, sameServer: true }));
}

export function kindOfChange({ breaking, equivalent, differences }: Comparison): ChangeKind {
  if (breaking) return "BREAKING";
  return equivalent && !differences.some(matters) ? "SAME" : "CHANGED";
}

export function parseOriginal({ body, smart }: Original): Statement {
  return withSmart(parseStatement(body, STORED_LIMITS), smart);
}

function matters({ severity, path }: Difference): boolean {
  return isAtLeast(severity, "WARNING") || path.startsWith("smart.") || path === "software.version";
}
