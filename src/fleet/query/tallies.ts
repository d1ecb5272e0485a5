import { detectGuides } from "../../capability/guides.ts";
import { memo } from "../../capability/memo.ts";
import { createPause } from "../../domain/pause.ts";
import { type Bits, intersect, noBits } from "../state/bits.ts";
import { countWhile } from "../state/order.ts";
import type { View } from "../state/view.ts";
import { type Facet, GROUP } from "./facets.ts";
import type { Found } from "./find.ts";

export interface Tally {
  readonly value: string;
  readonly count: number;
}

export function tallyReleases({ groups }: Found): Tally[] {
  const counts = new Map<string, number>();
  for (const { group, count } of groups)
    if (group.shape?.release) add(counts, group.shape.release, count);
  return talliesOf(counts);
}

/** A shape's guides are found on first use, from all its URLs. */
export async function tallyGuides({ knowledge }: View, { groups }: Found): Promise<Tally[]> {
  const counts = new Map<string, number>();
  const pause = createPause();
  for (const { group, count } of groups) {
    if (!group.shape) continue;
    for (const { id } of detectGuides(group.shape, knowledge)) add(counts, id, count);
    const paused = pause();
    if (paused) await paused;
  }
  return talliesOf(counts);
}

/** The `limit` largest, or else all. */
export function tallyServers(
  found: Found,
  facet: Facet,
  limit = Infinity,
): Tally[] | Promise<Tally[]> {
  const tally = (): Tally[] => {
    const tallies: Tally[] = [];
    found.indexes.get(facet).countEach(slotsOf(found)(), (value, count) => {
      if (limit === Infinity) tallies.push({ value, count });
      else keepLargest(tallies, { value, count }, limit);
      return tallies.length === limit ? (tallies.at(-1)?.count ?? Infinity) : 1;
    });
    return tallies.sort(largestFirst);
  };
  return found.indexes.prepare([facet, GROUP])?.then(tally) ?? tally();
}

/** Undefined for the whole fleet, whose counts the indexes have at hand. */
const slotsOf = memo(({ indexes, groups, picked, count }: Found) =>
  indexes.untilChange((): Bits | undefined => {
    const among = picked();
    if (!among && count === indexes.serverCount) return undefined;
    const members = indexes.get(GROUP);
    const bits = noBits(indexes.servers.length);
    for (const { group } of groups) members.addTo(bits, group.key);
    return among ? intersect(bits, among) : bits;
  }),
);

function keepLargest(largest: Tally[], tally: Tally, limit: number): void {
  largest.splice(
    countWhile(largest, (each) => largestFirst(each, tally) < 0),
    0,
    tally,
  );
  if (largest.length > limit) largest.pop();
}

function add(counts: Map<string, number>, value: string, count: number): void {
  counts.set(value, (counts.get(value) ?? 0) + count);
}

function talliesOf(counts: ReadonlyMap<string, number>): Tally[] {
  return Array.from(counts, ([value, count]) => ({ value, count })).sort(largestFirst);
}

export function largestFirst(a: Tally, b: Tally): number {
  return b.count - a.count || (a.value < b.value ? -1 : 1);
}
