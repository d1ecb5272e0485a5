import type { Coverage } from "../../analysis/compatibility/counts.ts";
import type { CapabilityKind, Question } from "../../capability/expression.ts";
import type { Capability } from "../../capability/list.ts";
import { questionOf, resourcePart } from "../../capability/parts.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import { createPause } from "../../domain/pause.ts";
import { compareKeys, countBefore, type SortKey } from "../state/order.ts";
import type { View } from "../state/view.ts";
import type { CapabilityLists } from "./capability-lists.ts";
import type { Found } from "./find.ts";
import { sortWithPauses } from "./sort.ts";

export interface CapabilityCount extends Capability {
  readonly serverCount: number;
}

export interface Narrowing {
  readonly kinds?: readonly CapabilityKind[] | null;
  readonly resource?: string | null;
}

export interface ListParts {
  readonly view: View;
  readonly capabilityLists: CapabilityLists;
}

export function unreadCount({ groups }: Found): number {
  return groups.reduce((sum, { group, count }) => (group.shape ? sum : sum + count), 0);
}

/** Over the servers that have a statement. */
export function coverage(view: View, { groups }: Found, question: Question): Coverage {
  const test = view.verdicts.testFor(question);
  const counts = { YES: 0, NO: 0, UNKNOWN: 0 };
  for (const { group, count } of groups) if (group.shape) counts[test(group)] += count;
  return { capability: question.text, yes: counts.YES, no: counts.NO, unknown: counts.UNKNOWN };
}

/** By verdict, not by spelling: a server that lists `*` has every include in common with others. */
export async function common(
  { view, capabilityLists }: ListParts,
  found: Found,
  narrowing: Narrowing,
): Promise<string[]> {
  const groups = found.groups.map(({ group }) => group).filter(({ shape }) => shape);
  const terms = narrow((await capabilityLists.declaredBy(found)).keys(), narrowing);
  const isLacking = new Map<string, boolean>();
  /** One server without a type rules out all that is on it, but for operations. */
  function isRuledOut({ kind, resource }: Capability): boolean {
    if (resource === undefined || kind === "OPERATION") return false;
    if (!isLacking.has(resource)) {
      const question = questionOf(resourcePart(resource));
      isLacking.set(
        resource,
        groups.some((group) => group.verdict(question) === "NO"),
      );
    }
    return isLacking.get(resource) === true;
  }

  const shared: string[] = [];
  const pause = createPause();
  for (const term of terms) {
    if (isRuledOut(term)) continue;
    const question = view.verdicts.parse(term.capability);
    if (groups.every((group) => group.verdict(question) === "YES")) shared.push(term.capability);
    await pause();
  }
  return sortWithPauses(shared, (a, b) => (a < b ? -1 : 1), pause);
}

/** The most widely supported first, with the counts that `supports` would find. */
export async function mostSupported(
  { view, capabilityLists }: ListParts,
  found: Found,
  narrowing: Narrowing,
  range: { limit: number; after?: SortKey },
): Promise<{ total: number; items: { key: SortKey; node: CapabilityCount }[] }> {
  const declared = await capabilityLists.declaredBy(found);
  const largestFirst = found.groups
    .filter(({ group }) => group.shape)
    .sort((a, b) => b.count - a.count);
  const read = found.count - unreadCount(found);
  const serversWith = new Map<string | undefined, number>([[undefined, read]]);
  for (const [{ kind, resource }, count] of declared)
    if (kind === "RESOURCE") serversWith.set(resource, count);

  /** Undefined as soon as it is sure to be under `least`. */
  function countIfAtLeast(capability: string, least: number): number | undefined {
    const test = view.verdicts.testFor(view.verdicts.parse(capability));
    let possible = read;
    for (const { group, count } of largestFirst) {
      if (test(group) !== "YES") possible -= count;
      if (possible < least) return undefined;
    }
    return possible;
  }

  // The most widely printed fill the page first, and most others are then soon seen to fall short.
  const pause = createPause();
  const candidates = await sortWithPauses(
    narrow(declared.keys(), narrowing).map((term) => ({ term, printed: declared.get(term) ?? 0 })),
    (a, b) => b.printed - a.printed || (a.term.capability < b.term.capability ? -1 : 1),
    pause,
  );
  const items: { key: SortKey; node: CapabilityCount }[] = [];
  for (const { term, printed } of candidates) {
    const { capability, kind, resource } = term;
    const worst = items[range.limit - 1]?.node;
    const least = worst ? worst.serverCount + Number(capability > worst.capability) : 0;
    // No more servers can support something on a type than list the type.
    const most = kind === "OPERATION" ? read : Math.max(serversWith.get(resource) ?? 0, printed);
    if (most < least) continue;
    const serverCount = countIfAtLeast(capability, least);
    await pause();
    if (serverCount === undefined) continue;
    const key = [-serverCount, capability];
    if (range.after && compareKeys(key, range.after) <= 0) continue;
    items.splice(countBefore(items, key), 0, { key, node: { ...term, serverCount } });
    items.length = Math.min(items.length, range.limit);
  }
  return { total: candidates.length, items };
}

function narrow(terms: Iterable<Capability>, { kinds, resource }: Narrowing): Capability[] {
  const type = resource == null ? undefined : canonicalType(resource.trim()).toLowerCase();
  return [...terms].filter(
    (term) =>
      (!kinds?.length || kinds.includes(term.kind)) &&
      (type === undefined || term.resource?.toLowerCase() === type),
  );
}
