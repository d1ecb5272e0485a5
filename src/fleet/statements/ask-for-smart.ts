import type { ServerState } from "../../domain/server.ts";
import { smartProblemOf } from "../../remote/documents.ts";
import { FetchError } from "../../remote/errors.ts";
import type { Remote, Target } from "../../remote/remote.ts";

/** With no body, problem or `keepsLast`, the server has no SMART document. */
interface SmartAnswer {
  /** Not yet parsed, so it may be no SMART document. */
  readonly body?: Uint8Array;
  /** Why no request for it has ever had an answer. */
  readonly problem?: string;
  /** No document came, and the one that was read before stays. */
  readonly keepsLast?: boolean;
  /** It has been answered with 404 or 410 once since it was last read. */
  readonly missed?: true;
  readonly askedAt?: number;
}

/** After any other failure, the next attempt asks again. */
const LASTING = ["TIMEOUT", "UNAUTHORIZED", "NOT_A_STATEMENT"];

type State = Pick<ServerState, "summary" | "fetch">;

/**
 * A server that gives no SMART document may be slow to say so, and is asked once in `ttl` seconds.
 * With `force` it is asked now, and an answer that it has none is believed at once.
 */
export async function askForSmart(
  remote: Pick<Remote, "fetchSmart">,
  target: Target,
  state: State,
  ttl: number,
  force = false,
): Promise<SmartAnswer> {
  const { summary, fetch } = state;
  const now = Date.now();
  const isDue = force || ttl === 0 || now - (fetch.smartAskedAt ?? 0) > ttl * 1000;
  if (summary && !summary.smartHash && !isDue)
    return { problem: summary.smartProblem, askedAt: fetch.smartAskedAt };
  try {
    const body = await remote.fetchSmart(target, force);
    const isFirstMiss = !body && !force && summary?.smartHash && !fetch.smartMissed;
    return isFirstMiss ? { keepsLast: true, missed: true, askedAt: now } : { body, askedAt: now };
  } catch (error) {
    const isLasting = error instanceof FetchError && !error.unsent && LASTING.includes(error.code);
    const askedAt = isLasting ? now : 0;
    if (summary?.smartHash) return { keepsLast: true, missed: fetch.smartMissed, askedAt };
    if (!isSmartUnanswered(state)) return { askedAt };
    // The first cause stays, so that a server that fails in turns is not stored anew each time.
    return { problem: summary?.smartProblem ?? smartProblemOf(error), askedAt };
  }
}

export function isSmartUnanswered({ summary, fetch }: State): boolean {
  if (!summary || summary.smartProblem) return true;
  // A state of an earlier release has no problem, and shows a failure by having no time.
  return !summary.smartHash && fetch.fetchedAt !== undefined && fetch.smartAskedAt === undefined;
}
