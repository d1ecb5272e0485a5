import type { Check } from "../../domain/health.ts";
import type { Observation } from "./state-machine.ts";

export interface Outcome {
  readonly success: boolean;
  readonly latencyMs?: number | null;
  readonly httpStatus?: number | null;
}

const REFUSALS = new Set([401, 403, 429]);
const REQUEST_TIMEOUT = 408;

/** Undefined for a check that never left this process. */
export function observeCheck(check: Check): Observation | undefined {
  const { at, error, latencyMs } = check;
  if (!error) return { at, result: "ok", latencyMs, check };
  if (error.code === "RATE_LIMITED" && error.httpStatus === undefined) return undefined;
  const isRefusal = error.code === "UNAUTHORIZED" || REFUSALS.has(error.httpStatus ?? 0);
  return { at, result: isRefusal ? "refused" : "failed", detail: error.message, check };
}

/** Undefined for a client's own mistake, which says nothing of the server. */
export function observeOutcome(
  { success, latencyMs, httpStatus }: Outcome,
  at: number,
): Observation | undefined {
  if (success) return { at, result: "ok", latencyMs: latencyMs ?? undefined };
  const status = httpStatus ?? 0;
  const detail = `A client reported ${status ? `HTTP ${status}` : "a failed request"}.`;
  if (REFUSALS.has(status)) return { at, result: "refused", detail };
  const isMistake = status >= 400 && status < 500 && status !== REQUEST_TIMEOUT;
  return isMistake ? undefined : { at, result: "failed", detail };
}
