import { isFreeParam, isResultParam } from "../codes.ts";
import { decode, isEscapedName } from "../escape.ts";
import type { IncludePart, Part, Question } from "../expression.ts";
import { combinationPart, includePart, searchParamPart } from "../parts.ts";
import { malformed } from "./words.ts";

/** What a query string needs, with its values gone. */
export interface Query {
  /** The parameter, or the combination, that selects resources. */
  readonly selection?: Part;
  /** Result parameters, then includes. */
  readonly shaping: readonly Part[];
  /** `_count` and the like. */
  readonly free: readonly Part[];
}

/** `Type?a&b`, with no method: asks about the parameters, and not about the interaction. */
export function parseSearch(resource: string | undefined, queryString: string): Question {
  const { selection, shaping, free } = parseQuery(resource, queryString);
  const needed = selection ? [selection, ...shaping] : shaping;
  const parts = needed.length > 0 ? needed : free;
  const [first] = parts;
  if (!first) throw malformed("Expected a search parameter after the ?", "Patient?birthdate");
  return { text: first.text.slice(0, first.text.indexOf("?")) + spellQuery(parts), parts };
}

export function parseQuery(resource: string | undefined, queryString: string): Query {
  const names = new Set<string>();
  const includes = new Map<string, IncludePart>();
  for (const item of queryString.split("&")) {
    if (item === "") continue;
    const equals = item.indexOf("=");
    const name = parseName(equals < 0 ? item : item.slice(0, equals));
    const [, direction, iterate] = /^(_include|_revinclude)(:iterate|:recurse)?$/.exec(name) ?? [];
    if (equals < 0 || (direction !== "_include" && direction !== "_revinclude")) {
      names.add(name);
      continue;
    }
    for (const value of item.slice(equals + 1).split(",")) {
      const part =
        isEscapedName(value) && includePart(resource, direction, decode(value), !!iterate);
      if (!part) {
        throw malformed(
          `Expected Type:parameter after ${direction}=`,
          "Patient?_include=Patient:organization",
        );
      }
      includes.set(part.text, part);
    }
  }
  const params = (test: (name: string) => boolean): Part[] =>
    [...names]
      .filter(test)
      .sort()
      .map((name) => searchParamPart(resource, name));
  const sortedIncludes = [...includes.values()].sort((a, b) => (a.text < b.text ? -1 : 1));
  return {
    selection: combinationPart(resource, names),
    shaping: [...params(isResultParam), ...sortedIncludes],
    free: params(isFreeParam),
  };
}

/** The query string, with its `?`, that asks for these search parts. */
export function spellQuery(parts: readonly Part[]): string {
  if (parts.length === 0) return "";
  return `?${parts.map(({ text }) => text.slice(text.indexOf("?") + 1)).join("&")}`;
}

function parseName(text: string): string {
  if (isEscapedName(text)) return decode(text);
  throw malformed(
    "A search parameter's name is missing, or has a character that must be percent-encoded",
    "Observation?code&patient",
  );
}
