/** A server's health. It is stored as JSON: add fields, never rename. */
import type { Failure, FetchErrorCode } from "./failure.ts";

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

/** A run of our own checks that have all failed. */
export interface Failing {
  readonly since: number;
  /** Of the check before them. */
  readonly wellAt?: number;
  /** Of the latest check that had any answer, if only an error. */
  readonly answeredAt?: number;
  /** Of the first in a row that failed to resolve, connect, shake hands or get an answer in time. */
  readonly silentSince?: number;
  /** The downtime that those were charged, which is taken back if our own network was at fault. */
  readonly silentMs?: number;
  /** The latest came while our own network was down. */
  readonly isExcused?: true;
}

export interface HealthState {
  readonly status: HealthStatus;
  readonly since?: number;
  /** Why it has this status, in a few words. */
  readonly reason?: string;
  readonly circuit: CircuitState;
  readonly lastCheck?: Check;
  /** A moving average, for ranking. */
  readonly latencyMs?: number;
  readonly certificateExpiresAt?: number;
  /** Of the latest check or report. */
  readonly observedAt?: number;
  /** These six count in a row. */
  readonly failures?: number;
  readonly successes?: number;
  /** Results that were not good, in whatever way. */
  readonly poor?: number;
  /** Answers that were refusals, or slower than the SLA. */
  readonly impaired?: number;
  readonly unimpaired?: number;
  /** Our own successful checks do not end this streak. */
  readonly reportedFailures?: number;
  readonly reportedAt?: number;
  /** Until when reported failures hold the circuit open. */
  readonly coolsUntil?: number;
  readonly failing?: Failing;
  /** The open outage that it has yet to recover from. */
  readonly outageId?: number;
  /** The latest outages that counted it, which must not do so again. */
  readonly countedIn?: readonly number[];
  /** How its host failed, if that took it DOWN and it has not been checked since. */
  readonly presumed?: FetchErrorCode;
  /** While it is PAUSED: what it goes back to, if not UNKNOWN. */
  readonly resumesAs?: Pick<HealthState, "status" | "reason">;
  /** It has not been checked since a pause. */
  readonly isResumed?: true;
  /** When its status last changed, a few times back. */
  readonly flips?: readonly number[];
  readonly isFlapping?: true;
}

/** As much of a server's health as a filter looks at. */
export interface FilterableHealth extends Pick<HealthState, "status" | "presumed"> {
  readonly lastCheck?: { readonly error?: Pick<Failure, "code"> };
}

/** Of its latest check, or of those that found its host dead. */
export function errorCodeOf({ presumed, lastCheck }: FilterableHealth): FetchErrorCode | undefined {
  return presumed ?? lastCheck?.error?.code;
}
