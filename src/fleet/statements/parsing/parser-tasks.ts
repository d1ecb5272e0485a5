/** What a parser thread does. Only plain data goes in and comes out. */
import { BUILT_IN, type Knowledge } from "../../../capability/knowledge.ts";
import { DocumentError } from "../../../statement/errors.ts";
import { type ChangeKind, classifyChange, type Original } from "./classify-change.ts";
import { type ParsedDocument, type ParseInput, parseDocument } from "./parse-document.ts";

export function parseTask(input: ParseInput): { parsed?: ParsedDocument; refusal?: string } {
  try {
    return { parsed: parseDocument(input) };
  } catch (error) {
    // An error loses its class on the way out of a thread.
    if (error instanceof DocumentError) return { refusal: error.message };
    throw error;
  }
}

export function classifyTask(input: {
  previous: Original;
  current: Original;
  guides: Knowledge["guides"];
}): ChangeKind {
  return classifyChange(input.previous, input.current, { ...BUILT_IN, guides: input.guides });
}
