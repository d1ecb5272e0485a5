/** Notices a status that keeps going back and forth. */
import type { HealthState } from "../../domain/health.ts";
import type { HealthCheck } from "../../domain/registration.ts";

type Flaps = Pick<HealthState, "flips" | "isFlapping">;

const CHANGES = 4;
const HOUR_MS = 3_600_000;

export function flapsAfter(before: Flaps, at: number, rules: HealthCheck): Flaps {
  const recent = before.flips?.filter((each) => at - each < windowMs(rules)) ?? [];
  const flips = [...recent, at].slice(-CHANGES);
  return { flips, isFlapping: before.isFlapping || flips.length === CHANGES || undefined };
}

/** When a server that flaps counts as steady again, if its status stays. */
export function steadyAt({ flips, isFlapping }: Flaps, rules: HealthCheck): number {
  return isFlapping ? (flips?.at(-1) ?? 0) + windowMs(rules) / 2 : Infinity;
}

/** A server that is seldom checked needs longer to be seen to change. */
function windowMs({ intervalSeconds }: HealthCheck): number {
  return Math.max(HOUR_MS, intervalSeconds * 6000);
}
