/** What narrows the requests that a declared capability allows. */

import { interactionCode } from "../../capability/codes.ts";
import {
  findParam,
  findResource,
  interactionsOf,
  resourcesOf,
} from "../../capability/declared/resources.ts";
import { interactionPart } from "../../capability/parts.ts";
import { pathTo } from "../../capability/rules/ruling.ts";
import type { Resource, Rest, Statement } from "../../statement/model.ts";
import { doubtsIn } from "../../statement/prose/limits.ts";
import { type Difference, ofValue, spell } from "./difference.ts";
import { pathOf } from "./paths.ts";
import { demandsOf, isCovered, requiredBy, type SearchDemand } from "./search-demands.ts";

export function restrictionDifferences(left: Statement, right: Statement): Difference[] {
  if (!left.server || !right.server) return [];
  const ofResources = [...resourcesOf(left).values()].flatMap((from) => {
    const to = findResource(right, from.type);
    if (!to) return [];
    const isShared = (name: string): boolean =>
      Boolean(findParam(left, from, name) && findParam(right, to, name));
    const searches = bothHave("search-type", from, to)
      ? [...ofRequiredParams(from, to), ...ofSearchLimits(from, to, isShared)]
      : [];
    return [...searches, ...ofPastVersions(from, to), ...ofInteractionLimits(from, to)];
  });
  const isOfAllTypes = (name: string): boolean =>
    [left, right].every((side) => findParam(side, undefined, name));
  return [
    ...ofSearchLimits(left.server, right.server, isOfAllTypes),
    ...ofInteractionLimits(left.server, right.server),
    ...ofResources,
  ];
}

type Owner = Resource | Rest;

function ofRequiredParams(from: Resource, to: Resource): Difference[] {
  const [before, after] = [requiredBy(from), requiredBy(to)];
  const isStricter = !isCovered(after, [before]);
  if (!isStricter && isCovered(before, [after])) return [];
  const place = searchPlace(from, "requiredSearchParams");
  return ofValue(place, isStricter ? "ERROR" : "INFO", before.text, after.text);
}

/** By meaning, so that new wording is no more than a change of documentation. */
function ofSearchLimits(from: Owner, to: Owner, isShared: (name: string) => boolean): Difference[] {
  // A parameter that came or went has a row of its own.
  const relevant = (owner: Owner): SearchDemand[] =>
    demandsOf(owner).filter(({ about }) => about.every(isShared));
  const [before, after] = [relevant(from), relevant(to)];
  const lifted = before.filter((each) => !isCovered(each, [...after, requiredBy(to)]));
  const added = after.filter((each) => !isCovered(each, [...before, requiredBy(from)]));
  const subjects = new Set([...lifted, ...added].map(({ subject }) => subject));
  const changed = (demands: readonly SearchDemand[]): string | undefined =>
    spell(demands.flatMap(({ subject, text = [] }) => (subjects.has(subject) ? text : [])));
  const severity = added.length > 0 ? "WARNING" : "INFO";
  return ofValue(searchPlace(from, "searchLimits"), severity, changed(before), changed(after));
}

function ofPastVersions(from: Resource, to: Resource): Difference[] {
  // Where either has read-history, that came or went.
  const hasOwnRow = [from, to].some((each) => interactionsOf(each).has("read-history"));
  if (hasOwnRow || !bothHave("vread", from, to)) return [];
  const [before, after] = [from, to].map((each) => each.readsOnlyCurrentVersion && "false");
  const capability = interactionPart(from.type, "vread").text;
  const place = { path: `${pathTo(from)}.readHistory`, capability };
  return ofValue(place, after ? "WARNING" : "INFO", before, after);
}

/** Documentation that takes an interaction back, where it comes or goes. */
function ofInteractionLimits(from: Owner, to: Owner): Difference[] {
  const [before, after] = [doubtsOn(from), doubtsOn(to)];
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((code) => {
    if (before.has(code) === after.has(code) || !bothHave(code, from, to)) return [];
    const part = interactionPart(typeOf(from), code);
    const place = { path: `${pathOf(part)}.limits`, capability: part.text };
    return ofValue(place, after.has(code) ? "WARNING" : "INFO", before.get(code), after.get(code));
  });
}

function doubtsOn(owner: Owner): Map<string, string> {
  const doubts = new Map<string, string>();
  for (const { value, documentation } of owner.interactions) {
    const [quote] = doubtsIn(documentation);
    const code = quote && interactionCode(value, "type" in owner ? "type" : "system");
    if (quote && code) doubts.set(code, quote);
  }
  return doubts;
}

function searchPlace(owner: Owner, field: string): { path: string; capability: string } {
  const type = typeOf(owner);
  return { path: `${pathTo(type)}.${field}`, capability: interactionPart(type, "search").text };
}

function bothHave(code: string, from: Owner, to: Owner): boolean {
  return interactionsOf(from).has(code) && interactionsOf(to).has(code);
}

function typeOf(owner: Owner): string | undefined {
  return "type" in owner ? owner.type : undefined;
}
