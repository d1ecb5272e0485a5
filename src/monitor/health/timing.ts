import type { HealthCheck } from "../../domain/registration.ts";
import type { ServerRecord } from "../../domain/server.ts";

const GOLDEN_RATIO = 0.618033988749895;
export const MAX_BACK_OFF = 4;
/** An hourly server should not take hours to prove that it has recovered. */
const RECOVERY_INTERVAL_MS = 60_000;

/** When a server is next to be checked. It follows from stored state, so every node agrees on it. */
export function nextCheckAt(
  { key, registration, state: { health } }: ServerRecord,
  rules: HealthCheck,
): number {
  const last = health.lastCheck?.at;
  const hasResumed = health.status === "UNKNOWN" && (health.since ?? 0) > (last ?? 0);
  if (last === undefined || hasResumed) return 0;
  const intervalMs = rules.intervalSeconds * 1000;
  if (health.circuit === "HALF_OPEN") return last + Math.min(intervalMs, RECOVERY_INTERVAL_MS);
  if (health.circuit === "OPEN") {
    const pastThreshold = Math.max((health.failures ?? 0) - rules.failureThreshold, 0);
    const jitter = 0.75 + scatter(key + (last % 9973)) / 4;
    return last + intervalMs * Math.min(2 ** (pastThreshold + 1), MAX_BACK_OFF) * jitter;
  }
  if (!registration.fromDirectory) return last + intervalMs;
  // Each has a moment of its own in the interval, so that servers imported together spread out.
  const phase = Math.floor(scatter(key) * intervalMs);
  return phase + (Math.floor((last - phase) / intervalMs) + 1) * intervalMs;
}

/** Spreads whole numbers evenly between 0 and 1. */
function scatter(seed: number): number {
  return (seed * GOLDEN_RATIO) % 1;
}
