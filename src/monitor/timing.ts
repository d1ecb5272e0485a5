import type { HealthCheck, ServerRecord } from "../store/records.ts";

const GOLDEN_RATIO = 0.618033988749895;

/** When a server is next to be checked. */
export function nextCheckAt(
  { key, registration, state }: ServerRecord,
  rules: HealthCheck,
): number {
  const last = state.health.lastCheck?.at;
  if (last === undefined) return 0;
  const intervalMs = rules.intervalSeconds * 1000;
  if (!registration.fromDirectory) return last + intervalMs;
  // Each has a moment of its own in the interval, so that servers imported together spread out.
  const phase = ((key * GOLDEN_RATIO) % 1) * intervalMs;
  return phase + (Math.floor((last - phase) / intervalMs) + 1) * intervalMs;
}
