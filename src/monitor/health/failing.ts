/** What a server's own checks say of it and of its host. Clients' reports have no part in this. */
import type { Failure, FetchErrorCode } from "../../domain/failure.ts";
import type { Check, Failing, HealthState } from "../../domain/health.ts";

const SILENT: readonly FetchErrorCode[] = ["DNS", "CONNECTION", "TLS", "TIMEOUT"];
const REFUSALS = new Set([401, 403, 429]);

/** Whether the server's host could not be resolved or reached, or gave no answer in time. */
export function isSilence({ code, elsewhere }: Pick<Failure, "code" | "elsewhere">): boolean {
  return !elsewhere && SILENT.includes(code);
}

/** An answer, though it turns us away. */
export function isRefusal({ code, httpStatus = 0 }: Partial<Failure>): boolean {
  return code === "UNAUTHORIZED" || REFUSALS.has(httpStatus);
}

export function failingAfter(before: HealthState, { at, error }: Check): Failing | undefined {
  if (!error || isRefusal(error)) return undefined;
  const isSilent = isSilence(error);
  const isAnswer = !SILENT.includes(error.code) && error.code !== "ADDRESS_BLOCKED";
  const run = isSilent && !before.failing?.isExcused ? before.failing : undefined;
  return {
    since: before.failing?.since ?? at,
    wellAt: wellAtOf(before),
    answeredAt: isAnswer ? at : answeredAtOf(before),
    silentSince: isSilent ? (run?.silentSince ?? at) : undefined,
    silentMs: run?.silentMs,
  };
}

/** When a check last did not fail. */
export function wellAtOf({ failing, lastCheck }: HealthState): number | undefined {
  if (failing) return failing.wellAt;
  const error = lastCheck?.error;
  // A token endpoint's refusal is no word from the server. A state of an earlier release has no `failing`.
  return error && (error.elsewhere || !isRefusal(error)) ? undefined : lastCheck?.at;
}

export function answeredAtOf(health: HealthState): number | undefined {
  return health.failing ? health.failing.answeredAt : wellAtOf(health);
}
