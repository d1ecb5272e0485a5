/** A witness is a server that is checked ahead of its time, to learn how its host or our network is. */
import type { Server } from "../../fleet/state/shape-group.ts";
import { wellAtOf } from "../health/failing.ts";
import type { Host } from "../health/hosts.ts";
import { scatter } from "../health/timing.ts";

/** When each is to be checked. */
export type Witnesses = ReadonlyMap<Server, number>;

export const NO_WITNESSES: Witnesses = new Map();

/**
 * Those that were well most lately: if even they fail, the rest would. Of those that never were,
 * it takes some from all over the list, where neighbours tend to share their faults. No two tie,
 * so they stay the same while the host fails.
 */
export function mostTrusted({ servers }: Host, count: number): Server[] {
  return lowest(servers, count, ({ key, state }) => scatter(key) - (wellAtOf(state.health) ?? 0));
}

export function checkedAtOf({ state }: Server): number {
  return state.health.lastCheck?.at ?? 0;
}

/** The few items with the lowest numbers, in one pass. */
export function lowest<Item>(
  items: Iterable<Item>,
  count: number,
  numberOf: (item: Item) => number,
): Item[] {
  const kept: { item: Item; number: number }[] = [];
  for (const item of items) {
    const number = numberOf(item);
    if (number >= (kept[count - 1]?.number ?? Infinity)) continue;
    kept.splice(kept.findLastIndex((each) => each.number <= number) + 1, 0, { item, number });
    kept.length = Math.min(kept.length, count);
  }
  return kept.map(({ item }) => item);
}
