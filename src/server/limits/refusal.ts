import { GraphQLError } from "graphql";
import { Refusal } from "../access/refusal.ts";
import type { Limits } from "../config/limits.ts";

/** `text` is a sentence with no full stop, which says what is past the limit. */
export function pastLimit(
  key: keyof Limits,
  text: string,
  remedy: string,
  http?: Refusal["http"],
): Refusal {
  return new Refusal("LIMIT_EXCEEDED", `${text} (limits.${key}). ${remedy}`, http);
}

/** An operation's refusal gets the HTTP status that an invalid query would. */
export function limitError(key: keyof Limits, text: string, remedy: string): GraphQLError {
  const { code, message, http } = pastLimit(key, text, remedy);
  return new GraphQLError(message, {
    extensions: { code, http: { status: http.status, spec: true } },
  });
}

/** For work that finds a queue full. */
export function busy(aside = ""): Refusal {
  const text = `capgraph has too many large requests under way. ${aside}Try again in a moment, or ask for less.`;
  return new Refusal("UNAVAILABLE", text, { status: 503, headers: { "retry-after": "5" } });
}
