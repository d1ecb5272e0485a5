/** What a statement demands of a search, in a form that does not depend on its wording. */

import { memo } from "../../capability/memo.ts";
import { spellChoice } from "../../capability/rules/required-params.ts";
import type { Resource, Rest } from "../../statement/model.ts";
import type { Limit } from "../../statement/prose/limits.ts";
import type { Choice } from "../../statement/prose/outline.ts";
import { searchLimitsOf } from "../../statement/prose/search-limits.ts";

export interface SearchDemand {
  /** The searches that it binds. Only demands on the same ones can stand for each other. */
  readonly subject: string;
  /** The parameters that those searches have. */
  readonly about: readonly string[];
  /** Each is enough to meet it. With none, nothing does. */
  readonly sets: Choice;
  /** Absent if it demands nothing. */
  readonly text?: string;
}

const EVERY_SEARCH = "a search";

/** Whether a search that meets one of the others is sure to meet this one. */
export function isCovered(
  { subject, sets }: SearchDemand,
  others: readonly SearchDemand[],
): boolean {
  const isMetBy = (given: readonly string[]): boolean =>
    sets.some((set) => set.every((name) => given.includes(name)));
  return others.some((other) => other.subject === subject && other.sets.every(isMetBy));
}

/** What an extension demands, as against documentation. */
export function requiredBy(owner: Resource | Rest): SearchDemand {
  const sets = "type" in owner ? owner.requiredSearchParams : undefined;
  return { subject: EVERY_SEARCH, about: [], sets: sets ?? [[]], text: sets && spellChoice(sets) };
}

/** What documentation demands. */
export const demandsOf = memo((owner: Resource | Rest): readonly SearchDemand[] => {
  const limits = searchLimitsOf(owner);
  const ways = limits.flatMap((limit) => (limit.kind === "choice" ? limit.sets : []));
  return [...(ways.length > 0 ? [needing(ways)] : []), ...limits.flatMap(demandsIn)];
});

function demandsIn(limit: Limit): SearchDemand[] {
  switch (limit.kind) {
    case "choice":
    case "some values":
      return [];
    case "required":
    case "in every search":
      return [needing(limit.sets)];
    case "needs":
      return limit.when.map((name) => needing(limit.sets, name));
    case "excludes":
      return limit.when
        .flatMap((name) => limit.names.map((other) => [name, other].sort()))
        .map((pair) => refusing(pair, "do not work together"));
    case "ignores others": {
      const but = limit.names.length > 0 ? ` but ${limit.names.toSorted().join(" and ")}` : "";
      return limit.when.map((name) => refusing([name], `ignores all others${but}`));
    }
    case "needs another":
    case "may not work":
      return limit.when.map((name) => refusing([name], limit.kind));
  }
}

function needing(sets: Choice, name?: string): SearchDemand {
  const subject = name ?? EVERY_SEARCH;
  return {
    subject,
    about: name ? [name] : [],
    sets,
    text: `${subject} needs ${spellChoice(sets)}`,
  };
}

function refusing(about: readonly string[], says: string): SearchDemand {
  const text = `${about.join(" and ")} ${says}`;
  return { subject: text, about, sets: [], text };
}
