/** The health state machine. It is pure: each step is told the time. */
import type { Check, HealthState, HealthStatus } from "../../domain/health.ts";
import type { HealthCheck } from "../../domain/registration.ts";

export interface Rules extends HealthCheck {
  readonly maxResponseMs?: number;
  /** False for a server that stands for a file. */
  readonly isChecked: boolean;
}

/** One request to the server: a check of ours, or one that a client reported. */
export interface Observation {
  readonly at: number;
  /** `refused` is an answer, but 401, 403 or 429. */
  readonly result: "ok" | "refused" | "failed";
  readonly detail?: string;
  readonly latencyMs?: number;
  /** Absent for a client's report. */
  readonly check?: Check;
}

export interface Step {
  readonly state: HealthState;
  /** Given when the status is new. */
  readonly reason?: string;
}

/** Failures that clients report further apart than this are not in a row. */
const REPORT_MEMORY_MS = 5 * 60_000;
/** The share of each new latency in the moving average. */
const SMOOTHING = 0.3;

export function afterObservation(
  before: HealthState,
  observation: Observation,
  rules: Rules,
): Step {
  if (before.status === "PAUSED") return { state: before };
  const state = counted(before, observation, rules);
  return observation.result === "failed"
    ? afterFailure(state, observation, rules)
    : afterAnswer(state, observation, rules);
}

/** What time and settings bring about by themselves. `pause` is why the server is paused, if it is. */
export function afterTime(
  state: HealthState,
  now: number,
  pause: string | undefined,
  rules: Rules,
): Step {
  if (pause !== undefined)
    return state.status === "PAUSED" ? { state } : restart(state, "PAUSED", now, pause);
  if (state.status === "PAUSED") return restart(state, "UNKNOWN", now, "Its checks have resumed.");
  if (state.coolsUntil === undefined || now < state.coolsUntil) return { state };
  if (!rules.isChecked)
    return restart(state, "UNKNOWN", now, "The cool-down after reported failures is over.");
  // A server that also fails our own checks has to pass one first.
  const isFailing = state.lastCheck?.error !== undefined && (state.failures ?? 0) > 0;
  return { state: { ...state, coolsUntil: undefined, circuit: isFailing ? "OPEN" : "HALF_OPEN" } };
}

function coolDownMs({ intervalSeconds }: HealthCheck): number {
  return Math.min(Math.max(intervalSeconds * 2, 3), 300) * 1000;
}

function counted(state: HealthState, observation: Observation, rules: Rules): HealthState {
  const { at, result, latencyMs, check } = observation;
  const streak = (holds: boolean, count = 0): number | undefined => (holds ? count + 1 : undefined);
  const isImpaired = result === "refused" || (result === "ok" && isSlow(observation, rules));
  // Our checks say nothing of the requests that clients found failing.
  const counts = !(check && state.coolsUntil !== undefined);
  const isRecent = at - (state.reportedAt ?? -Infinity) <= REPORT_MEMORY_MS;
  const { status, since, circuit, coolsUntil, reportedAt, reportedFailures } = state;
  const reports = check
    ? { reportedAt, reportedFailures }
    : {
        reportedAt: at,
        reportedFailures: streak(result === "failed", isRecent ? state.reportedFailures : 0),
      };
  const average = state.latencyMs ?? latencyMs ?? 0;
  return {
    status,
    since,
    circuit,
    coolsUntil,
    ...reports,
    observedAt: at,
    lastCheck: check ?? state.lastCheck,
    certificateExpiresAt: check?.certificateExpiresAt ?? state.certificateExpiresAt,
    latencyMs:
      result === "ok" && latencyMs !== undefined
        ? average + (latencyMs - average) * SMOOTHING
        : state.latencyMs,
    failures: streak(result === "failed", state.failures),
    successes: streak(counts && result === "ok", state.successes),
    unimpaired: streak(counts && result === "ok" && !isImpaired, state.unimpaired),
    impaired: streak(counts && isImpaired, state.impaired),
  };
}

function afterFailure(state: HealthState, { at, check, detail }: Observation, rules: Rules): Step {
  const inARow = Math.max(state.failures ?? 0, check ? 0 : (state.reportedFailures ?? 0));
  if (state.status !== "DOWN" && inARow < rules.failureThreshold) return { state };
  const open = {
    ...state,
    circuit: "OPEN",
    coolsUntil: check ? state.coolsUntil : at + coolDownMs(rules),
  } as const;
  return become(open, "DOWN", at, `${times(inARow, "failure", "failures")}: ${detail}`);
}

function afterAnswer(state: HealthState, observation: Observation, rules: Rules): Step {
  const { at, result, check } = observation;
  const { successes = 0, unimpaired = 0, impaired = 0 } = state;
  if (check && state.coolsUntil !== undefined) return { state };
  const closed = { ...state, circuit: "CLOSED", coolsUntil: undefined } as const;
  const recovered = state.status === "DOWN" ? { ...closed, reportedFailures: undefined } : closed;
  if (impaired >= rules.failureThreshold) {
    const slow = `${Math.round(observation.latencyMs ?? 0)} ms is slower than the ${rules.maxResponseMs} ms of its SLA.`;
    const cause = result === "refused" ? observation.detail : slow;
    return become(
      recovered,
      "DEGRADED",
      at,
      `${times(impaired, "poor answer", "poor answers")}: ${cause}`,
    );
  }
  if (state.status === "UNKNOWN" && result === "ok")
    return become(closed, "UP", at, "It answered well.");
  const good = state.status === "DEGRADED" ? unimpaired : successes;
  if (state.status !== "UNKNOWN" && good >= rules.recoveryThreshold) {
    return become(
      recovered,
      "UP",
      at,
      `It recovered, with ${times(good, "success", "successes")}.`,
    );
  }
  return { state: state.status === "DOWN" ? { ...closed, circuit: "HALF_OPEN" } : state };
}

function become(state: HealthState, status: HealthStatus, since: number, reason: string): Step {
  return state.status === status ? { state } : { state: { ...state, status, since }, reason };
}

/** With no streaks, and nothing owed to uptime for the time before. */
function restart(before: HealthState, status: HealthStatus, now: number, reason: string): Step {
  const { lastCheck, latencyMs, certificateExpiresAt } = before;
  return {
    state: {
      status,
      since: now,
      circuit: "CLOSED",
      observedAt: now,
      lastCheck,
      latencyMs,
      certificateExpiresAt,
    },
    reason,
  };
}

function isSlow({ latencyMs = 0 }: Observation, { maxResponseMs = Infinity }: Rules): boolean {
  return latencyMs > maxResponseMs;
}

function times(count: number, one: string, many: string): string {
  return count === 1 ? `1 ${one}` : `${count} ${many} in a row`;
}
