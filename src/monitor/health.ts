import type { Check, HealthCheck, HealthState } from "../store/records.ts";

/** The state after one more check, with the reason if its status is new. */
export function afterCheck(
  state: HealthState,
  check: Check,
  rules: HealthCheck,
): { state: HealthState; reason?: string } {
  const failures = check.error ? (state.failures ?? 0) + 1 : 0;
  const successes = check.error ? 0 : (state.successes ?? 0) + 1;
  const next = {
    ...state,
    failures,
    successes,
    lastCheck: check,
    latencyMs: check.latencyMs ?? state.latencyMs,
  };
  if (check.error && failures >= rules.failureThreshold && state.status !== "DOWN") {
    return { state: { ...next, status: "DOWN", since: check.at }, reason: check.error.message };
  }
  const needed = state.status === "DOWN" ? rules.recoveryThreshold : 1;
  if (successes >= needed && state.status !== "UP") {
    return {
      state: { ...next, status: "UP", since: check.at },
      reason: "It answered with a statement.",
    };
  }
  return { state: next };
}
