import { compare } from "../../../analysis/compare/compare.ts";
import { type Difference, isAtLeast } from "../../../analysis/compare/difference.ts";
import type { Knowledge } from "../../../capability/knowledge.ts";
import { DocumentError } from "../../../statement/errors.ts";
import type { Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { withSmart } from "../../../statement/smart.ts";
import type { StoredDocument } from "../../../store/documents.ts";
import { STORED_LIMITS } from "./parse-document.ts";

/** INCOMPARABLE: today's parser refuses the earlier document. */
export type ChangeKind = "SAME" | "CHANGED" | "BREAKING" | "INCOMPARABLE";

/** With its body as it was received. */
export type Original = Pick<StoredDocument, "body" | "smart" | "baseUrl">;

/** Whether a document is a new revision. Both are parsed now, so a new parser is never a change. */
export function classifyChange(
  previous: Original,
  current: Original,
  knowledge: Knowledge,
): ChangeKind {
  let before: Statement;
  try {
    before = parse(previous);
  } catch (error) {
    if (error instanceof DocumentError) return "INCOMPARABLE";
    throw error;
  }
  const { breaking, equivalent, differences } = compare(before, parse(current), {
    knowledge,
    leftBaseUrl: previous.baseUrl,
    rightBaseUrl: current.baseUrl,
  });
  if (breaking) return "BREAKING";
  return equivalent && !differences.some(matters) ? "SAME" : "CHANGED";
}

function parse({ body, smart }: Original): Statement {
  return withSmart(parseStatement(body, STORED_LIMITS), smart);
}

function matters({ severity, path }: Difference): boolean {
  return (
    isAtLeast(severity, "WARNING") ||
    path.startsWith("smart.") ||
    ["software.version", "patchFormat"].includes(path)
  );
}
