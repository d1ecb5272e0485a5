import type { CapabilityKind } from "../../capability/expression.ts";
import type { Capability } from "../../capability/list.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import { createPause } from "../../domain/pause.ts";
import { compareKeys, countBefore, type SortKey } from "../state/order.ts";
import type { View } from "../state/view.ts";
import type { CapabilityLists } from "./capability-lists.ts";
import type { Found } from "./find.ts";

export interface Coverage {
  readonly capability: string;
  readonly yes: number;
  readonly no: number;
  readonly unknown: number;
}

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
export function coverage(view: View, { groups }: Found, expression: string): Coverage {
  const question = view.verdicts.parse(expression);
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
  const shared: string[] = [];
  const pause = createPause();
  for (const { capability } of terms) {
    const question = view.verdicts.parse(capability);
    if (groups.every((group) => group.verdict(question) === "YES")) shared.push(capability);
    await pause();
  }
  return shared.sort();
}

/** The most widely supported first, with the counts that `supports` would find. */
export async function mostSupported(
  { view, capabilityLists }: ListParts,
  found: Found,
  narrowing: Narrowing,
  range: { limit: number; after?: SortKey },
): Promise<{ total: number; items: { key: SortKey; node: CapabilityCount }[] }> {
  const declared = await capabilityLists.declaredBy(found);
  const serversWith = new Map<string | undefined, number>([
    [undefined, found.count - unreadCount(found)],
  ]);
  for (const [{ kind, resource }, count] of declared)
    if (kind === "RESOURCE") serversWith.set(resource, count);
  // No more servers can support something on a type than list the type, so most are never counted.
  const candidates = narrow(declared.keys(), narrowing)
    .map((term) => {
      const most = Math.max(serversWith.get(term.resource) ?? 0, declared.get(term) ?? 0);
      return { term, atBest: [-(term.kind === "OPERATION" ? found.count : most), term.capability] };
    })
    .sort((a, b) => compareKeys(a.atBest, b.atBest));

  const items: { key: SortKey; node: CapabilityCount }[] = [];
  const pause = createPause();
  for (const { term, atBest } of candidates) {
    const worst = items[range.limit - 1];
    if (worst && compareKeys(worst.key, atBest) < 0) break;
    const serverCount = coverage(view, found, term.capability).yes;
    const key = [-serverCount, term.capability];
    await pause();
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
