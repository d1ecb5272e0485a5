import type { Check } from "../../domain/health.ts";
import { isRefusal } from "./failing.ts";
import { inFewWords, statusLine } from "./reasons.ts";

/** One request to the server: a check of ours, or one that a client reported. */
export interface Observation {
  readonly at: number;
  /** `refused` is an answer, but 401, 403 or 429. */
  readonly result: "ok" | "refused" | "failed";
  /** What went wrong, in sentences and in a few words. */
  readonly detail?: string;
  readonly words?: string;
  readonly latencyMs?: number;
  /** Absent for a client's report. */
  readonly check?: Check;
}

export interface Outcome {
  readonly success: boolean;
  readonly latencyMs?: number | null;
  readonly httpStatus?: number | null;
}

const REQUEST_TIMEOUT = 408;

/** Undefined for a check that never left this process. */
export function observeCheck(check: Check): Observation | undefined {
  const { at, error, latencyMs } = check;
  if (!error) return { at, result: "ok", latencyMs, check };
  if (error.unsent) return undefined;
  const result = isRefusal(error) ? "refused" : "failed";
  return { at, result, detail: error.message, words: inFewWords(error), check };
}

/** Undefined for a client's own mistake, which says nothing of the server. */
export function observeOutcome(
  { success, latencyMs, httpStatus }: Outcome,
  at: number,
): Observation | undefined {
  if (success) return { at, result: "ok", latencyMs: latencyMs ?? undefined };
  const status = httpStatus ?? 0;
  const detail = `A client reported ${status ? `HTTP ${status}` : "a failed request"}.`;
  const words = `Clients report ${status ? statusLine(status) : "failures"}`;
  if (isRefusal({ httpStatus: status })) return { at, result: "refused", detail, words };
  const isMistake = status >= 400 && status < 500 && status !== REQUEST_TIMEOUT;
  return isMistake ? undefined : { at, result: "failed", detail, words };
}
