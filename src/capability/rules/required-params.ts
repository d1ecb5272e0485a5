import type { Resource } from "../../statement/model.ts";
import type { Choice } from "../../statement/prose/outline.ts";
import { firstParam } from "../codes.ts";
import { escapeName } from "../escape.ts";
import type { Search } from "../expression.ts";
import { no, pathTo, placeName, type Ruling } from "./ruling.ts";

const MAX_NAMED = 10;

/** Undefined unless the resource requires parameters that the search lacks. */
export function ruleOnRequiredParams(resource: Resource, search: Search): Ruling | undefined {
  const sets = resource.requiredSearchParams;
  if (!sets || hasOneOf(search, sets)) return undefined;
  return no(() => [
    `A search of ${placeName(resource.type)} must have ${spellChoice(sets)}.`,
    `${pathTo(resource)}.extension[ah-search-parameter-metadata]`,
  ]);
}

/** `subject:Patient` and `subject.name` give a subject, and a compartment gives its owner. */
export function hasOneOf({ names, compartment }: Search, sets: Choice): boolean {
  const gives = (wanted: string): boolean =>
    wanted === compartment?.toLowerCase() ||
    names.some((name) => name === wanted || (firstParam(name) === wanted && !NEGATED.test(name)));
  return sets.some((set) => set.every(gives));
}

const NEGATED = /:(?:missing|not|not-in)$/;

/** Such as `_id, patient or birthdate&family`. */
export function spellChoice(sets: Choice): string {
  const all = [...new Set(sets.map((set) => set.map(escapeName).sort().join("&")))].sort();
  const [shown, more] = [all.slice(0, MAX_NAMED), all.length - MAX_NAMED];
  const last = more > 0 ? `${more} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : `${last}`;
}
