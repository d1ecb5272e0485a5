/** Which few of an outage's servers are tried for all of them, and when. Pure. */
import type { Outage } from "../../domain/outage.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { wellAtOf } from "../health/failing.ts";
import type { Host } from "../health/hosts.ts";
import type { RulesOf } from "../health/rules.ts";
import { MAX_BACK_OFF } from "../health/timing.ts";
import { checkedAtOf, lowest, type Witnesses } from "./witnesses.ts";

const FEW = 2;
/** They are tried at this share of the outage's age, so a long one is asked after less often. */
const AGE_SHARE = 0.1;

/** For a host that gives no answer. No server waits longer for news than it would if it failed alone. */
export function probesOfHost(
  outage: Outage,
  { servers, checkedAt }: Host,
  members: readonly Server[],
  rulesOf: RulesOf,
): Witnesses {
  const arrived = [...servers].filter(({ state: { health } }) => {
    const hasResumed = health.isResumed && (health.since ?? 0) > checkedAt;
    return hasResumed || health.status !== "DOWN";
  });
  const { settleMs, waitMs } = waitsOf(servers, checkedAt - (outage.holdsSince ?? 0), rulesOf);
  const candidates = [arrived, members].find(({ length }) => length > 0) ?? servers;
  return inTurn(candidates, checkedAt + (arrived.length > 0 ? settleMs : waitMs));
}

/** For servers that are each checked by themselves too, though seldom. */
export function probesAmong(
  outage: Outage,
  members: readonly Server[],
  rulesOf: RulesOf,
): Witnesses {
  // One that now and then does well is checked often as it is, and would put off the others' turns.
  const failing = members.filter(({ state }) => (wellAtOf(state.health) ?? 0) <= outage.openedAt);
  const lastAt = failing.reduce((last, each) => Math.max(last, checkedAtOf(each)), outage.openedAt);
  const next = lowest(failing, FEW, checkedAtOf);
  return inTurn(next, lastAt + waitsOf(next, lastAt - outage.start, rulesOf).waitMs);
}

/** They take turns, since some may be gone for good. */
function inTurn(servers: Iterable<Server>, at: number): Witnesses {
  return new Map(lowest(servers, FEW, checkedAtOf).map((server) => [server, at]));
}

function waitsOf(servers: Iterable<Server>, ageMs: number, rulesOf: RulesOf) {
  let [settleMs, longestMs] = [Infinity, Infinity];
  for (const { registration } of servers) {
    const { settleSeconds, intervalSeconds } = rulesOf(registration);
    settleMs = Math.min(settleMs, settleSeconds * 1000);
    longestMs = Math.min(longestMs, intervalSeconds * 1000 * MAX_BACK_OFF);
  }
  return { settleMs, waitMs: Math.max(settleMs, Math.min(ageMs * AGE_SHARE, longestMs)) };
}
