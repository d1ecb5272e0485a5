import type { Limits } from "../config/limits.ts";
import { limitError } from "./refusal.ts";
import { CHARACTERS_PER_POINT } from "./weights.ts";

/** What the arguments of one request have asked for so far. */
export interface Tally {
  readonly limits: Limits;
  expressions: number;
  documentCost: number;
  urls?: Set<string>;
}

/** The value is as the client sent it: it may not be of its type. */
export type Counter = (tally: Tally, value: unknown) => void;

const BY_TYPE: Readonly<Record<string, Counter>> = {
  ServerFilter: inFields({ supports: expressions, supportsAny: expressions, lacks: expressions }),
  ServerInput: inFields({ declared: expressions }),
  StatementSource: inFields({ url, document }),
  Needs: inFields({ capabilities: expressions, document }),
  RequirementInput: inFields({
    capabilities: expressions,
    operations: expressions,
    profiles: expressions,
    resources: expressions,
    searchParams(tally, value) {
      for (const each of listOf(value)) expressions(tally, Object(each).names);
    },
  }),
};

const BY_NAME: Readonly<Record<string, Counter>> = {
  capability: expressions,
  capabilities: expressions,
  // The beginning of an expression, in `suggestCapabilities`.
  text: expressions,
  document,
};

/** Undefined for an argument that no limit bears on. */
export function counterFor(argument: string, type: string): Counter | undefined {
  return BY_TYPE[type] ?? BY_NAME[argument];
}

/** GraphQL takes one value for a list of one. */
export function listOf(value: unknown): readonly unknown[] {
  if (value == null) return [];
  return Array.isArray(value) ? value : [value];
}

function inFields(counters: Record<string, Counter>): Counter {
  const entries = Object.entries(counters);
  return (tally, value) => {
    for (const [name, count] of entries) {
      const given = (value as Record<string, unknown> | null | undefined)?.[name];
      if (given != null) count(tally, given);
    }
  };
}

function expressions(tally: Tally, value: unknown): void {
  const { expressions: most, expressionLength } = tally.limits;
  const list = listOf(value);
  tally.expressions += list.length;
  if (tally.expressions > most) {
    const text = `The query has more than ${most} capability expressions`;
    throw limitError("expressions", text, "Ask for fewer at a time.");
  }
  if (list.some((each) => typeof each === "string" && each.length > expressionLength)) {
    const text = `A capability expression has more than ${expressionLength} characters`;
    throw limitError("expressionLength", text, "Give each capability as an item of its own.");
  }
}

function url(tally: Tally, value: unknown): void {
  if (typeof value !== "string") return;
  const { onDemandUrls } = tally.limits;
  tally.urls ??= new Set();
  if (tally.urls.add(value).size <= onDemandUrls) return;
  const text = `The query would fetch more than ${onDemandUrls} URLs`;
  throw limitError("onDemandUrls", text, "Ask for fewer at a time, or register the servers.");
}

function document(tally: Tally, value: unknown): void {
  if (typeof value === "string") tally.documentCost += value.length / CHARACTERS_PER_POINT;
}
