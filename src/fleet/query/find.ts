import { groupBy } from "../../capability/memo.ts";
import { compareKeys, countBefore, type Order, type SortKey } from "../state/order.ts";
import type { Ranked, Server, ShapeGroup } from "../state/shape-group.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { QueryParts } from "./conformance.ts";
import { allOf, groupTestsOf, type ServerFilter, type ServerTest, serverTestOf } from "./filter.ts";

/** The servers of one group that pass. */
export interface FoundGroup {
  readonly group: ShapeGroup;
  readonly count: number;
}

/** Servers that pass a filter, held by group: the cost follows the fleet's variety, not its size. */
export interface Found {
  readonly groups: readonly FoundGroup[];
  /** Undefined where every member of a group passes. */
  readonly test?: ServerTest;
  readonly count: number;
  /** Left out only because a verdict is UNKNOWN. */
  readonly unknownCount: number;
}

export interface Range {
  readonly limit: number;
  readonly after?: SortKey;
  readonly before?: SortKey;
  /** Whether to take the last ones in the range. They come in ascending order all the same. */
  readonly fromEnd?: boolean;
}

/** `also` is one more verdict that must be YES. */
export function findServers(parts: QueryParts, filter: ServerFilter, also?: GroupTest): Found {
  const { view } = parts;
  const groupTests = groupTestsOf(parts, filter);
  const groupTest = allOf(also ? [also, ...groupTests] : groupTests);
  const test = serverTestOf(filter);
  const named =
    filter.ids &&
    groupBy(new Set(filter.ids.flatMap((id) => view.byId.get(id) ?? [])), ({ group }) => group);
  const groups: FoundGroup[] = [];
  let total = 0;
  let unknownCount = 0;
  for (const group of named?.keys() ?? view.groups) {
    const verdict = groupTest(group);
    if (verdict === "NO") continue;
    const count = test
      ? countPassing(named?.get(group) ?? group.members, test)
      : group.members.size;
    if (verdict === "UNKNOWN") {
      unknownCount += count;
    } else if (count > 0) {
      total += count;
      groups.push({ group, count });
    }
  }
  return { groups, test, count: total, unknownCount };
}

export function* serversOf({ groups, test }: Pick<Found, "groups" | "test">): Iterable<Server> {
  for (const { group } of groups) {
    for (const server of group.members) if (!test || test(server)) yield server;
  }
}

/** One stretch of the servers in order, merged from each group's own sorted list. */
export function rank(
  { groups, test }: Pick<Found, "groups" | "test">,
  order: Order,
  range: Range,
): Ranked[] {
  const { limit, after, before, fromEnd } = range;
  const step = fromEnd ? -1 : 1;
  const best: Ranked[] = [];
  if (limit === 0) return best;
  for (const { group } of groups) {
    const sorted = group.sorted(order);
    const start = after ? countBefore(sorted, after, true) : 0;
    const end = before ? countBefore(sorted, before) : sorted.length;
    for (let at = fromEnd ? end - 1 : start; at >= start && at < end; at += step) {
      const candidate = sorted[at] as Ranked;
      const worst = best.length < limit ? undefined : best[fromEnd ? 0 : limit - 1];
      if (worst && compareKeys(candidate.key, worst.key) * step > 0) break;
      if (test && !test(candidate.server)) continue;
      if (worst && fromEnd) best.shift();
      else if (worst) best.pop();
      best.splice(countBefore(best, candidate.key), 0, candidate);
    }
  }
  return best;
}

function countPassing(servers: Iterable<Server>, test: ServerTest): number {
  let count = 0;
  for (const server of servers) if (test(server)) count++;
  return count;
}
