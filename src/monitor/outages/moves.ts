/** What is to be done next about the outages of a host, or of our network. */
import type { Outage } from "../../domain/outage.ts";
import type { CheckDefaults } from "../../fleet/settings.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { isSilence } from "../health/failing.ts";
import type { Host, Hosts } from "../health/hosts.ts";
import type { Recorder } from "../health/recorder.ts";
import type { RulesOf } from "../health/rules.ts";
import { type Judgement, judgeHost } from "./dead-host.ts";
import { end } from "./ending.ts";
import { countIn, forSome, type Move } from "./membership.ts";
import { hasWorkedSince, judgeNetwork } from "./own-network.ts";

export interface MoveParts {
  readonly hosts: Hosts;
  readonly recorder: Pick<Recorder, "presume">;
  readonly rulesOf: RulesOf;
  readonly settings: CheckDefaults;
}

/** A host that fails again this soon after it answered is still in the outage that it had. */
const RELAPSE_MS = 3_600_000;

/** It takes out of `waiting` each host that needs nothing more. */
export function nextMove(parts: MoveParts, waiting: Set<Host>): Move | undefined {
  const { hosts, settings } = parts;
  const outage = hosts.networkOutage;
  const since = outage?.holdsSince;
  const network = since === undefined ? judgeNetwork(hosts, settings, Date.now()) : undefined;
  if (network?.silence) return hold(network.silence, outage);
  const ofNetwork =
    outage && (since === undefined ? end(parts, outage) : nextWhileCutOff(parts, outage, since));
  if (ofNetwork) return ofNetwork;
  // A host may be only the first to show that our own network has failed.
  const isInDoubt = network !== undefined && network.witnesses.size > 0;
  for (const host of waiting) {
    const move = nextHostMove(parts, host, network !== undefined && !isInDoubt);
    if (move) return move;
    if (!isInDoubt) waiting.delete(host);
  }
  return undefined;
}

function nextWhileCutOff(parts: MoveParts, outage: Outage, since: number): Move | undefined {
  return hasWorkedSince(parts.hosts, since) ? lift(outage) : takeInFleet(parts, outage, since);
}

function nextHostMove(parts: MoveParts, host: Host, mayCondemn: boolean): Move | undefined {
  const holding = host.holdingOutage;
  if (holding && host.answeredAt > (holding.holdsSince ?? 0)) return lift(holding, host.silentAt);
  if (holding && !parts.hosts.networkOutage?.holdsSince)
    return (
      takeInHost(parts, host, holding) ?? (hasAnyNotDown(host) ? undefined : end(parts, holding))
    );
  const move = mayCondemn ? condemn(host, parts.rulesOf) : undefined;
  return move ?? [...host.outages.values()].map((outage) => end(parts, outage)).find(Boolean);
}

function condemn(host: Host, rulesOf: RulesOf): Move | undefined {
  const silence = host.silentSince === undefined ? undefined : judgeHost(host, rulesOf).silence;
  if (!silence) return undefined;
  const known = [...host.outages.values()].find(
    (outage) =>
      isSilence(outage) &&
      (outage.openedAt >= silence.since || silence.since - (outage.answeredAt ?? 0) < RELAPSE_MS),
  );
  return known || hasAnyNotDown(host) ? hold(silence, known, host.name) : undefined;
}

function hasAnyNotDown({ servers }: Host): boolean {
  return [...servers].some(({ state }) => state.health.status !== "DOWN");
}

function hold(
  { since, failure }: NonNullable<Judgement["silence"]>,
  known: Outage | undefined,
  host?: string,
): Move {
  const { code, message: cause } = failure;
  const holding = {
    isTotal: true,
    holdsSince: since,
    answeredAt: undefined,
    silentUntil: undefined,
  } as const;
  return (draft) => {
    if (known) draft.setOutage({ ...known, ...holding });
    else draft.openOutage({ host, code, cause, start: since, ...holding });
  };
}

function lift(outage: Outage, silentUntil?: number): Move {
  return (draft) =>
    void draft.setOutage({ ...outage, holdsSince: undefined, silentUntil, answeredAt: draft.at });
}

/** One that has fallen alone in this same silence is counted, and otherwise left as it is. */
function takeInHost(
  { recorder, rulesOf }: MoveParts,
  host: Host,
  outage: Outage,
): Move | undefined {
  function isLeft({ registration, state: { health } }: Server): boolean {
    if (health.status === "DOWN")
      return (
        !health.countedIn?.includes(outage.id) &&
        (health.failing?.since ?? 0) >= (outage.holdsSince ?? 0)
      );
    // One that is new or resumed is not condemned on old evidence. A probe is on its way.
    const { settleSeconds, timeoutSeconds } = rulesOf(registration);
    return Date.now() - host.checkedAt < (settleSeconds + timeoutSeconds) * 1000;
  }
  return forSome(host.servers, isLeft, (draft, server) => {
    const isDown = server.state.health.status === "DOWN";
    countIn(draft, isDown ? server : recorder.presume(draft, server, outage), outage);
  });
}

/** A server that was DOWN before stays so. One that fell in this silence was wrongly blamed. */
function takeInFleet(parts: MoveParts, outage: Outage, since: number): Move | undefined {
  const { hosts, recorder } = parts;
  function* unheard(): Iterable<Server> {
    for (const host of hosts.byName.values())
      if (host.silentSince !== undefined || host.answeredAt < since) yield* host.servers;
  }
  const isLeft = ({ state: { health } }: Server): boolean => {
    const { status, outageId, failing, presumed } = health;
    if (status !== "DOWN") return outageId !== outage.id;
    if (failing) return failing.since >= since && failing.silentSince !== undefined;
    return presumed !== undefined && (health.observedAt ?? 0) >= since;
  };
  return forSome(unheard(), isLeft, (draft, server) => {
    countIn(draft, recorder.presume(draft, server, outage), outage);
  });
}
