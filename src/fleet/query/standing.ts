import type { IndexKind } from "../state/indexes.ts";
import type { Server } from "../state/shape-group.ts";
import { ValueIndex } from "../state/value-index.ts";

/** How far a server's health can be relied on, the best first. A circuit is closed unless it is DOWN. */
export const CALLABLE = [
  "UP",
  "DEGRADED",
  "UP but stale",
  "DEGRADED but stale",
  "UNKNOWN",
] as const;
export const STANDINGS = [...CALLABLE, "PAUSED", "DOWN"] as const;
export type Standing = (typeof STANDINGS)[number];

export const STANDING: IndexKind<ValueIndex> = {
  follows: "state",
  create: () => new ValueIndex(standingOf),
};

export function standingOf({ state: { health }, isStale }: Server): Standing {
  const { status } = health;
  if (isStale && status === "UP") return "UP but stale";
  return isStale && status === "DEGRADED" ? "DEGRADED but stale" : status;
}

export function healthRankOf(server: Server): number {
  return STANDINGS.indexOf(standingOf(server));
}
