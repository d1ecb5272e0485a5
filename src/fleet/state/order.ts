import type { HealthStatus } from "../../domain/health.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Server } from "./shape-group.ts";

/** Compared item by item. It ends in something unique, so it can serve as a cursor. */
export type SortKey = readonly (string | number)[];

/** A stretch of a sorted list, without the two keys that bound it. */
export interface Stretch {
  readonly after?: SortKey;
  readonly before?: SortKey;
  /** Whether to start from its end. */
  readonly fromEnd?: boolean;
}

export interface Order {
  readonly name: string;
  /** Whether a health check can change a server's place. */
  readonly followsHealth: boolean;
  keyOf(server: Server): SortKey;
}

const WORST_FIRST: readonly HealthStatus[] = ["DOWN", "DEGRADED", "UNKNOWN", "PAUSED", "UP"];

export const ORDERS = {
  ID: { name: "ID", followsHealth: false, keyOf: ({ registration }) => [registration.id] },
  NAME: {
    name: "NAME",
    followsHealth: false,
    keyOf: ({ registration }) => [fold(registration.name), registration.id],
  },
  LATENCY: {
    name: "LATENCY",
    followsHealth: true,
    keyOf: (server) => [latencyOf(server), server.registration.id],
  },
  HEALTH: {
    name: "HEALTH",
    followsHealth: true,
    keyOf: ({ state, registration }) => [WORST_FIRST.indexOf(state.health.status), registration.id],
  },
} as const satisfies Record<string, Order>;

/** A server that has not been timed comes last. */
export function latencyOf({ state }: ServerRecord): number {
  return state.health.latencyMs ?? Number.MAX_SAFE_INTEGER;
}

export function compareKeys(a: SortKey, b: SortKey): number {
  for (let at = 0; at < a.length; at++) {
    const left = a[at] as string;
    const right = b[at] as string;
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
}

export function isWithin(key: SortKey, { after, before }: Stretch): boolean {
  return (!after || compareKeys(key, after) > 0) && (!before || compareKeys(key, before) < 0);
}

/** How many of the sorted `items` come before `key`. */
export function countBefore(items: readonly { key: SortKey }[], key: SortKey): number {
  return countWhile(items, (item) => compareKeys(item.key, key) < 0);
}

/** How many items hold, in a list where those that do come first. */
export function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Text without its letter case and accents. */
export function fold(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.toLowerCase();
}
