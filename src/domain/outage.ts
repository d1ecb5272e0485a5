/** Servers that failed together, for one cause. It is stored as JSON: add fields, never rename. */
import type { FetchErrorCode } from "./failure.ts";

/** Times are in epoch milliseconds. */
export interface Outage {
  readonly id: number;
  /** Absent when nearly all hosts failed at once, which points at our own network. */
  readonly host?: string;
  readonly code: FetchErrorCode;
  readonly httpStatus?: number;
  /** Whole sentences, which may quote a server. */
  readonly cause: string;
  /** When the first of its failures was seen. */
  readonly start: number;
  /** When it was recognised. */
  readonly openedAt: number;
  readonly end?: number;
  /** How many servers have been in it so far. */
  readonly serverCount: number;
  /** Whether it took in servers that were not tried. If not, more may join as they are checked. */
  readonly isTotal?: true;
  /** Present while nothing answers, and only a few servers are tried. */
  readonly holdsSince?: number;
  /** Once it no longer holds: the last check that had no answer. */
  readonly silentUntil?: number;
  /** The latest sign of a recovery. Its servers are all checked again after this. */
  readonly answeredAt?: number;
}

/** As clients see it. No server's id has a slash, so it names one object in the whole graph. */
export function outageIdOf(id: number): string {
  return `outage/${id}`;
}
