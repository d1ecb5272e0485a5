/** Judges whether a whole host has failed, and whom to ask while that is in doubt or lasts. Pure. */
import type { Failure } from "../../domain/failure.ts";
import type { Outage } from "../../domain/outage.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { Host } from "../health/hosts.ts";
import type { Rules, RulesOf } from "../health/rules.ts";
import { MAX_BACK_OFF } from "../health/timing.ts";
import { checkedAtOf, lowest, mostTrusted, NO_WITNESSES, type Witnesses } from "./witnesses.ts";

export interface Judgement {
  readonly witnesses: Witnesses;
  /** Given when the silence is sure. */
  readonly silence?: { readonly since: number; readonly failure: Failure };
}

/** How many servers must fail to condemn the others. */
const SEVERAL = 3;
/** How many of an outage's servers are tried at a time. */
const FEW = 2;
/** They are tried at this share of the outage's age, so a long one is asked after less often. */
const AGE_SHARE = 0.1;

export function judgeHost(host: Host, rulesOf: RulesOf): Judgement {
  const since = host.silentSince ?? failingSince(host);
  if (since === undefined || host.servers.size < 2) return { witnesses: NO_WITNESSES };
  const trusted = mostTrusted(host, SEVERAL);
  const askedBy = (time: number): Witnesses =>
    new Map(trusted.filter((each) => checkedAtOf(each) < time).map((each) => [each, time]));
  const unasked = askedBy(since);
  const isSilent = ({ state }: Server): boolean =>
    (state.health.failing?.silentSince ?? 0) >= since;
  if (unasked.size > 0 || host.silentSince === undefined) return { witnesses: unasked };
  if ([...host.failing].filter(isSilent).length < SEVERAL) return { witnesses: NO_WITNESSES };

  const lasting = trusted.map(({ registration }) => blipMs(rulesOf(registration)));
  const witnesses = askedBy(since + Math.max(...lasting));
  const isSure = witnesses.size === 0 && trusted.every(({ state }) => state.health.failing);
  const failure = trusted.find(isSilent)?.state.health.lastCheck?.error;
  return { witnesses, silence: isSure && failure ? { since, failure } : undefined };
}

/** A silence that is shorter than this condemns nobody. */
export function blipMs(rules: Pick<Rules, "settleSeconds" | "timeoutSeconds">): number {
  return Math.min(rules.settleSeconds, rules.timeoutSeconds) * 1000;
}

/** Of an outage's servers, those to try next. They take turns, since some may be gone for good. */
export function probesOf(outage: Outage, servers: readonly Server[], rulesOf: RulesOf): Witnesses {
  const lastAt = servers.reduce((last, each) => Math.max(last, checkedAtOf(each)), outage.openedAt);
  const backOffMs = (lastAt - (outage.holdsSince ?? outage.start)) * AGE_SHARE;
  const probes = lowest(servers, FEW, checkedAtOf).map((server): [Server, number] => {
    const { settleSeconds, intervalSeconds } = rulesOf(server.registration);
    const waitMs = Math.min(backOffMs, intervalSeconds * 1000 * MAX_BACK_OFF);
    return [server, lastAt + Math.max(waitMs, settleSeconds * 1000)];
  });
  return new Map(probes);
}

/** The first failure of those since the host last did well. */
function failingSince({ failing, wellAt }: Host): number | undefined {
  let first: number | undefined;
  for (const { state } of failing) {
    const since = state.health.failing?.since ?? 0;
    if (since > wellAt) first = Math.min(first ?? since, since);
  }
  return first;
}
