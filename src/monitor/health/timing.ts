import type { HealthState } from "../../domain/health.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Host } from "./hosts.ts";
import type { Rules } from "./rules.ts";

const GOLDEN_RATIO = 0.618033988749895;
export const MAX_BACK_OFF = 4;
/** A server that is DOWN waits this share of its downtime, so a recovery is never noticed very late. */
const DOWNTIME_SHARE = 0.25;
/** However long `checkInterval` is, a server should not take long to prove that it has recovered. */
const RECOVERY_INTERVAL_MS = 60_000;

/**
 * When a server is next to be checked, if its host allows. It follows from stored state, so every
 * node agrees on it. `outage` is the one that the server is in.
 */
export function nextCheckAt(server: ServerRecord, rules: Rules, outage?: Outage): number {
  const { key, registration, state } = server;
  const { health, fetch } = state;
  const last = health.lastCheck?.at;
  if (health.isResumed) return health.since ?? 0;
  if (last === undefined) return 0;
  if (outage?.answeredAt && last < outage.answeredAt) return outage.answeredAt;
  const intervalMs = rules.intervalSeconds * 1000;
  const settleMs = rules.settleSeconds * 1000;
  if (health.circuit === "HALF_OPEN") return last + Math.min(settleMs, RECOVERY_INTERVAL_MS);
  if (isUnsettled(health, rules)) return last + settleMs;
  if (health.circuit === "OPEN") {
    // A few of an outage's servers are tried often, for all of them.
    const shortestMs = 2 * (outage ? intervalMs : settleMs);
    const waitMs = Math.max(shortestMs, (last - (health.since ?? last)) * DOWNTIME_SHARE);
    const jitter = 0.75 + scatter(key + (last % 9973)) / 4;
    return last + Math.min(waitMs, intervalMs * MAX_BACK_OFF) * jitter;
  }
  if (fetch.doubtedAt !== undefined && !fetch.error) return last + settleMs;
  if (!registration.fromDirectory) return last + intervalMs;
  // Each has a moment of its own in the interval, so that servers imported together spread out.
  const phase = Math.floor(scatter(key) * intervalMs);
  return phase + (Math.floor((last - phase) / intervalMs) + 1) * intervalMs;
}

/** When a server's turn comes on its host, and the end of any pause that it or its host asked for. */
export function checkTimesOn(
  host: Pick<Host, "holdingOutage" | "limitedUntil"> | undefined,
  server: ServerRecord,
  rules: Rules,
  outage: Outage | undefined,
): { dueAt: number; allowedAt: number } {
  return {
    // The few that are tried speak for the whole host.
    dueAt: host?.holdingOutage ? Infinity : nextCheckAt(server, rules, outage),
    allowedAt: Math.max(
      host?.limitedUntil ?? 0,
      server.state.health.lastCheck?.error?.retryAt ?? 0,
    ),
  };
}

/** Whether the latest results point away from the status, and a few more would change it. */
export function isUnsettled(health: HealthState, { failureThreshold }: Rules): boolean {
  const { status, circuit, failures = 0, poor = 0, unimpaired = 0, outageId } = health;
  if (status === "DEGRADED") return failures + unimpaired > 0;
  if (status !== "DOWN") return poor > 0;
  return circuit === "HALF_OPEN" || (outageId !== undefined && failures < failureThreshold);
}

/** Spreads whole numbers evenly between 0 and 1. */
export function scatter(seed: number): number {
  return (seed * GOLDEN_RATIO) % 1;
}
