import type { Expected, Marked } from "../../statement/model.ts";
import { mapInSteps, type Steps } from "../steps.ts";

export type Element = Record<string, unknown>;

export const CORE = "http://hl7.org/fhir/StructureDefinition/";

/** Stands in for a required value that the source does not give. */
export const ABSENT: Element = {
  extension: [{ url: `${CORE}data-absent-reason`, valueCode: "unknown" }],
};

export function expectationOf({ expectation }: Expected = {}): Element[] {
  if (!expectation) return [];
  if (expectation === "SHALL_NOT") {
    return [{ url: `${CORE}capabilitystatement-prohibited`, valueBoolean: true }];
  }
  return [
    { url: `${CORE}capabilitystatement-expectation`, valueCode: expectation.replace("_", "-") },
  ];
}

/** A primitive, with its expectation in the `_key` beside it. */
export function primitive(key: string, value: unknown, mark?: Expected): Element {
  return value === undefined
    ? {}
    : { [key]: value, [`_${key}`]: { extension: expectationOf(mark) } };
}

export function required(key: string, value: string | undefined): Element {
  return value ? { [key]: value } : { [`_${key}`]: ABSENT };
}

/** A list of primitives, with their expectations at the same places in `_key`. */
export function primitives(key: string, items: readonly Marked[]): Element {
  const marks = items.map((item) => (item.expectation ? { extension: expectationOf(item) } : null));
  return { [key]: items.map(({ value }) => value), [`_${key}`]: marks.some(Boolean) ? marks : [] };
}

export function canonicals(key: string, items: readonly Marked[]): Element {
  return primitives(
    key,
    items.map((item) => ({ ...item, value: uri(item.value) })),
  );
}

/** A URI has no white space. */
export function uri<Text extends string | undefined>(text: Text): Text {
  return text?.replace(/\s/g, encodeURIComponent) as Text;
}

export function oneOf(code: string | undefined, codes: readonly string[]): string | undefined {
  return codes.find((known) => known.toLowerCase() === code?.toLowerCase());
}

/** The lists whose items have long lists of their own. */
const OUTER_LISTS = new Set(["rest", "resource"]);

/** As `withoutEmpties`, for a statement, a rest or a resource. */
export function* withoutEmptiesInSteps(element: Element): Steps<Element | undefined> {
  const pruned: Element = {};
  for (const [key, value] of Object.entries(element)) {
    if (!Array.isArray(value)) pruned[key] = withoutEmpties(value);
    else if (!OUTER_LISTS.has(key)) pruned[key] = listOf(yield* mapInSteps(value, withoutEmpties));
    else {
      const items: unknown[] = [];
      for (const item of value) items.push(item && (yield* withoutEmptiesInSteps(item)));
      pruned[key] = listOf(items);
    }
  }
  yield;
  return elementOf(pruned, (value) => value);
}

/** FHIR's JSON has no empty string, list or object. A null holds a place in a list, and stays. */
function withoutEmpties(value: unknown): unknown {
  if (Array.isArray(value)) return listOf(value.map(withoutEmpties));
  if (typeof value !== "object" || value === null) return value === "" ? undefined : value;
  return elementOf(value as Element, withoutEmpties);
}

function listOf(items: readonly unknown[]): unknown[] | undefined {
  const kept = items.filter((item) => item !== undefined);
  return kept.length > 0 ? kept : undefined;
}

function elementOf(element: Element, prune: (value: unknown) => unknown): Element | undefined {
  let kept: Element | undefined;
  for (const key in element) {
    const value = prune(element[key]);
    if (value === undefined) continue;
    kept ??= {};
    kept[key] = value;
  }
  return kept;
}
