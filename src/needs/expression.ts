import { decode } from "../capability/escape.ts";
import type { Knowledge } from "../capability/knowledge.ts";
import { namesOperation, SYSTEM } from "../capability/known-operations.ts";
import { standardType } from "../capability/resource-types.ts";
import { cut } from "./call.ts";
import { questionIn } from "./printed.ts";
import { keepsValue, keptValue, paramsOf } from "./query.ts";
import { isOperation, LIKE_AN_ID, looksLikeType } from "./words.ts";

const PROFILE_URL = /^https?:\/\/[^?\s]*\/StructureDefinition\/[^?\s]+$/i;
/** Only these prefixes are safe before a space: `Message: call me` is prose. */
const CLOSED_PREFIX = /^(guide|fhir|search): +/i;

/**
 * A line as a capability expression, in its printed form. Undefined for a request, and for what only
 * the parser would take: it reads any word as a custom type, and an id as an operation.
 */
export function expressionIn(line: string, knowledge: Knowledge): string | undefined {
  const text = line.replace(CLOSED_PREFIX, "$1:");
  return !/\s/.test(text) && isPlain(text) ? questionIn(text, knowledge)?.text : undefined;
}

function isPlain(text: string): boolean {
  if (/^https?:/i.test(text)) return !text.includes("?") && PROFILE_URL.test(text.slice(0, 2000));
  const [head = ""] = /^[^:?./]*/.exec(text) ?? [];
  const separator = text[head.length];
  const tail = text.slice(head.length + 1);
  if (separator === ":") return true;
  if (isOperation(text) || namesOperation(text)) return true;
  if (separator === undefined) return standardType(head) !== undefined;
  const isSystem = head.toLowerCase() === SYSTEM;
  if (!isSystem && !standardType(head) && !looksLikeType(head)) return false;
  if (separator === "/") return isOperation(decode(tail)) || namesOperation(tail);
  if (separator === ".") return true;
  return paramsOf(tail).every(([name, value]) =>
    value === undefined
      ? !LIKE_AN_ID.test(name)
      : keepsValue(name) && keptValue(name, decode(value)),
  );
}

/** A request for a custom type, which is taken only if it is written with no id and no value. */
export function customRequestIn(line: string): string | undefined {
  const [, url = ""] = cut(line, " ");
  const [, type = "", rest] = /^([A-Za-z]+)(\/\{id\}|\/\$|\?)?/.exec(url) ?? [];
  if (!rest || !looksLikeType(type) || standardType(type)) return undefined;
  return questionIn(line)?.text === line ? line : undefined;
}
