import { formatCode, isFreeParam, isResultParam } from "../codes.ts";
import { decode, escapeType, escapeUrl, isEscapedName } from "../escape.ts";
import {
  type CodePart,
  ExpressionError,
  type IncludeDirection,
  type IncludePart,
  type Part,
  type Question,
} from "../expression.ts";
import {
  combinationPart,
  fhirPart,
  formatPart,
  includePart,
  resourcePart,
  searchParamPart,
} from "../parts.ts";
import { canonicalType } from "../resource-types.ts";
import { malformed } from "./words.ts";

/** What a query string needs, with the values that could name a patient gone. */
export interface Query {
  /** Of every parameter that has no value here, with `_include` and `_revinclude`. */
  readonly names: readonly string[];
  /** The parameter, or the combination, that selects resources. */
  readonly selection?: Part;
  /** Result parameters, then includes. */
  readonly shaping: readonly Part[];
  /** `_count` and the like. */
  readonly free: readonly Part[];
  /** The values of `_type`, in a search of the system. */
  readonly types: readonly string[];
  readonly written: Written;
}

/** The parameters as they were read, which is the same for any type. */
interface Written {
  /** Sorted and distinct. */
  readonly names: readonly string[];
  readonly includes: readonly WrittenInclude[];
}

interface WrittenInclude {
  readonly direction: IncludeDirection;
  readonly value: string;
  readonly iterate: boolean;
}

/** `Type?a&b`, with no method: asks about the parameters, and not about the interaction. */
export function parseSearch(resource: string | undefined, queryString: string): Question {
  const query = parseQuery(resource, queryString);
  const format = formatIn(queryString);
  const needed = query.selection ? [query.selection, ...query.shaping] : query.shaping;
  const spelt = needed.length + query.types.length + format.length > 0 ? needed : query.free;
  const items = [...spellItems(query.types, spelt), ...spellFormat(format)];
  if (items.length === 0)
    throw malformed("Expected a search parameter after the ?", "Patient?birthdate");
  const parts = query.types.length > 0 ? needsOfTypes(query, queriesOfTypes(query)) : spelt;
  return {
    text: searchParamPart(resource, "").text + items.join("&"),
    parts: format.length > 0 ? [...parts, searchParamPart(resource, "_format"), ...format] : parts,
  };
}

export function parseQuery(resource: string | undefined, queryString: string): Query {
  const names = new Set<string>();
  const includes = new Map<string, WrittenInclude>();
  const types = resource === undefined ? typesIn(queryString) : [];
  for (const [written, values] of itemsOf(queryString)) {
    const name = parseName(written);
    if (name === "_type" && types.length > 0) continue;
    const [, direction, iterate] = /^(_include|_revinclude)(:iterate|:recurse)?$/.exec(name) ?? [];
    if (values === undefined || (direction !== "_include" && direction !== "_revinclude")) {
      names.add(name);
      continue;
    }
    for (const value of values.split(",")) {
      if (!isEscapedName(value)) throw malformedInclude(direction);
      includes.set(`${name}=${value}`, { direction, value: decode(value), iterate: !!iterate });
    }
  }
  return queryOn(resource, { names: [...names].sort(), includes: [...includes.values()] }, types);
}

function queryOn(resource: string | undefined, written: Written, types: readonly string[]): Query {
  const { names } = written;
  const includes = new Map<string, IncludePart>();
  for (const { direction, value, iterate } of written.includes) {
    const part = includePart(resource, direction, value, iterate);
    if (!part) throw malformedInclude(direction);
    includes.set(part.text, part);
  }
  const params = (test: (name: string) => boolean): Part[] =>
    names.filter(test).map((name) => searchParamPart(resource, name));
  const sortedIncludes = [...includes.values()].sort((a, b) => (a.text < b.text ? -1 : 1));
  return {
    names: [...new Set([...names, ...sortedIncludes.map(({ direction }) => direction)])].sort(),
    selection: combinationPart(resource, names),
    shaping: [...params(isResultParam), ...sortedIncludes],
    free: params(isFreeParam),
    types,
    written,
  };
}

function malformedInclude(direction: IncludeDirection): ExpressionError {
  return malformed(
    `Expected Type:parameter after ${direction}=`,
    "Patient?_include=Patient:organization",
  );
}

/** Each parameter is asked of each type, so the work is their product. */
const MAX_TYPES_TIMES_PARAMS = 3000;

/** The same parameters, as a search of each type that `_type` names. */
export function queriesOfTypes({ types, written }: Query): Map<string, Query> {
  const params = written.names.length + written.includes.length;
  if (types.length * params > MAX_TYPES_TIMES_PARAMS) {
    throw new ExpressionError(
      `This search asks for ${params} parameters on each of ${types.length} types, which is over ${MAX_TYPES_TIMES_PARAMS} in all. Name fewer types in _type, and ask about the rest in another expression.`,
    );
  }
  return new Map(types.map((type) => [type, queryOn(type, written, [])]));
}

/** With `_type`, each of those types must have the parameters, and the system need not. */
export function needsOfTypes(
  { types, shaping }: Query,
  byType: ReadonlyMap<string, Query>,
): Part[] {
  const ofTypes = [...byType].flatMap(([type, { selection = resourcePart(type), shaping }]) => {
    return [
      selection,
      ...shaping.filter((part) => part.kind !== "INCLUDE" || startsAt(part, type)),
    ];
  });
  const otherIncludes = shaping.filter(
    (part) => part.kind === "INCLUDE" && !types.some((type) => startsAt(part, type)),
  );
  return [searchParamPart(undefined, "_type"), ...ofTypes, ...otherIncludes];
}

function startsAt({ direction, source, target }: IncludePart, type: string): boolean {
  return (direction === "_include" ? source : target) === type;
}

/** What `_format` asks for: a format, and any `fhirVersion`. A placeholder asks for nothing. */
export function formatIn(queryString: string): CodePart[] {
  const [value = ""] = valuesOf("_format", queryString);
  // A `+` that was not encoded reaches some tools as a space.
  const code = formatCode(value.replace(/(?<=\w) (?=\w)/, "+"));
  if (!/^(?:[a-z]{2,8}|(?:application|text)\/[\w.+-]{1,60})$/.test(code)) return [];
  const [, version] = /;\s*fhirVersion=(\d\.\d)/i.exec(value) ?? [];
  return version ? [formatPart(code), fhirPart(version)] : [formatPart(code)];
}

const MAX_TYPES = 300;

/** Empty unless every value is a type, since a placeholder could stand for any. */
function typesIn(queryString: string): string[] {
  const values = valuesOf("_type", queryString).flatMap((value) => value.split(","));
  const types = [...new Set(values.flatMap((value) => canonicalType(value.trim()) || []))].sort();
  const areTypes = types.every((type) => /^[A-Za-z][A-Za-z0-9]{1,63}$/.test(type));
  return areTypes && types.length <= MAX_TYPES ? types : [];
}

function valuesOf(wanted: string, queryString: string): string[] {
  return itemsOf(queryString).flatMap(([name, value = ""]) =>
    decode(name) === wanted ? decode(value) : [],
  );
}

function itemsOf(queryString: string): (readonly [name: string, value?: string])[] {
  return queryString
    .split("&")
    .filter(Boolean)
    .map((item) => {
      const equals = item.indexOf("=");
      return equals < 0 ? [item] : [item.slice(0, equals), item.slice(equals + 1)];
    });
}

/** The items of a query string that asks for these types and these search parts. */
export function spellItems(types: readonly string[], parts: readonly Part[]): string[] {
  const ofParts = parts.map(({ text }) => text.slice(text.indexOf("?") + 1));
  return types.length > 0 ? [`_type=${types.map(escapeType).join()}`, ...ofParts] : ofParts;
}

export function spellFormat([format, fhir]: readonly CodePart[]): string[] {
  if (!format) return [];
  return [`_format=${escapeUrl(format.code)}${fhir ? `;fhirVersion=${fhir.code}` : ""}`];
}

function parseName(text: string): string {
  if (isEscapedName(text)) return decode(text);
  throw malformed(
    "A search parameter's name is missing, or has a character that must be percent-encoded",
    "Observation?code&patient",
  );
}
