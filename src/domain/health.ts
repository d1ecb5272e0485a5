/** A server's health. It is stored as JSON: add fields, never rename. */
import type { Failure } from "./failure.ts";

export type HealthStatus = "UP" | "DEGRADED" | "DOWN" | "PAUSED" | "UNKNOWN";
type CircuitState = "CLOSED" | "OPEN" | "HALF_OPEN";

/** Times are in epoch milliseconds, here and below. */
export interface Check {
  readonly at: number;
  readonly latencyMs?: number;
  readonly error?: Failure;
  readonly certificateExpiresAt?: number;
  /** The `Age` of an answer that came from a cache. */
  readonly ageSeconds?: number;
  /** Where on its own host a health path's redirects ended: a path, with no query. */
  readonly redirectedTo?: string;
}

export interface HealthState {
  readonly status: HealthStatus;
  readonly since?: number;
  readonly circuit: CircuitState;
  readonly lastCheck?: Check;
  /** A moving average, for ranking. */
  readonly latencyMs?: number;
  readonly certificateExpiresAt?: number;
  /** Of the latest check or report. */
  readonly observedAt?: number;
  /** These five count in a row. */
  readonly failures?: number;
  readonly successes?: number;
  /** Answers that were refusals, or slower than the SLA. */
  readonly impaired?: number;
  readonly unimpaired?: number;
  /** Our own successful checks do not end this streak. */
  readonly reportedFailures?: number;
  readonly reportedAt?: number;
  /** Until when reported failures hold the circuit open. */
  readonly coolsUntil?: number;
}
