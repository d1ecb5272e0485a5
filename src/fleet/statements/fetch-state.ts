import type { FetchState } from "../../domain/server.ts";
import { retryTime } from "../settings.ts";
import type { Attempt } from "./attempt.ts";

interface Times {
  readonly attemptedAt: number;
  readonly now: number;
}

export function fetchStateAfter(
  before: FetchState,
  attempt: Attempt,
  { attemptedAt, now }: Times,
): FetchState {
  const { error, etag, digest, negotiation, smartAskedAt, smartMissed } = attempt;
  if (!error)
    return { attemptedAt, fetchedAt: now, etag, digest, negotiation, smartAskedAt, smartMissed };
  const failures = (before.failures ?? 0) + 1;
  // A request that never left does not end a pause that the server asked for.
  const pausedUntil = error.retryAt ?? (error.unsent && before.retryAt) ?? 0;
  const retryAt = Math.max(retryTime(failures), pausedUntil);
  return { ...before, attemptedAt, error, failures, retryAt };
}

/** After a reading that is not believed yet. With no ETag or digest, the next one is in full. */
export function fetchStateInDoubt(
  { fetchedAt, smartAskedAt, doubtedAt: earlier }: FetchState,
  { negotiation, smartMissed }: Attempt,
  { attemptedAt, now }: Times,
  delayMs: number,
): FetchState {
  const doubtedAt = earlier ?? now;
  const retryAt = doubtedAt + delayMs;
  return { attemptedAt, fetchedAt, negotiation, smartAskedAt, smartMissed, doubtedAt, retryAt };
}
