import { ExpressionError, type Question } from "../capability/expression.ts";
import type { Knowledge } from "../capability/knowledge.ts";
import { parseCapability } from "../capability/parse.ts";

/** Far above any real need. It bounds the work on a line that is no need. */
const MAX_LENGTH = 10_000;

/** Undefined if it is no expression. The parser's reason is dropped, since it may quote a word. */
export function questionIn(text: string, knowledge?: Knowledge): Question | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  try {
    const question = parseCapability(text, knowledge);
    return question.text.length > MAX_LENGTH ? undefined : question;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
