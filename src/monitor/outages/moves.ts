/** What is to be done next about the outages of a host, or of our network. */
import type { Outage } from "../../domain/outage.ts";
import type { CheckDefaults } from "../../fleet/settings.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { isSilence } from "../health/failing.ts";
import type { Host, Hosts } from "../health/hosts.ts";
import type { Recorder } from "../health/recorder.ts";
import type { RulesOf } from "../health/rules.ts";
import { isUnsettled } from "../health/timing.ts";
import { type Judgement, judgeHost } from "./dead-host.ts";
import { countIn, setHealth } from "./membership.ts";
import { hasWorkedSince, judgeNetwork } from "./own-network.ts";
import { checkedAtOf } from "./witnesses.ts";

/** It holds only for a draft of the view as it is now. */
export type Move = (draft: Draft) => void;

export interface MoveParts {
  readonly hosts: Hosts;
  readonly recorder: Pick<Recorder, "presume">;
  readonly rulesOf: RulesOf;
  readonly settings: CheckDefaults;
}

/** So that no commit holds up queries for long. */
const SERVERS_A_MOVE = 200;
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
    outage && (since === undefined ? end(parts, outage) : blind(parts, outage, since));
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

function blind(parts: MoveParts, outage: Outage, since: number): Move | undefined {
  return hasWorkedSince(parts.hosts, since) ? lift(outage) : takeInFleet(parts, outage, since);
}

function nextHostMove(parts: MoveParts, host: Host, mayCondemn: boolean): Move | undefined {
  const holding = host.holdingOutage;
  if (holding && host.answeredAt > (holding.holdsSince ?? 0)) return lift(holding);
  if (holding && !parts.hosts.networkOutage?.holdsSince)
    return takeInHost(parts, host, holding) ?? end(parts, holding);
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
  const isNews = [...host.servers].some(({ state }) => state.health.status !== "DOWN");
  return known || isNews ? hold(silence, known, host.name) : undefined;
}

function hold(
  { since, failure }: NonNullable<Judgement["silence"]>,
  known: Outage | undefined,
  host?: string,
): Move {
  const { code, message: cause } = failure;
  const holding = { isTotal: true, holdsSince: since, answeredAt: undefined } as const;
  return (draft) => {
    if (known) draft.setOutage({ ...known, ...holding });
    else draft.openOutage({ host, code, cause, start: since, ...holding });
  };
}

function lift(outage: Outage): Move {
  return (draft) =>
    void draft.setOutage({ ...outage, holdsSince: undefined, answeredAt: draft.at });
}

/** One that has fallen alone in this same silence is counted, and otherwise left as it is. */
function takeInHost({ recorder }: MoveParts, host: Host, outage: Outage): Move | undefined {
  const isLeft = ({ state: { health } }: Server): boolean =>
    health.status !== "DOWN" ||
    (health.countedIn !== outage.id && (health.failing?.since ?? 0) >= (outage.holdsSince ?? 0));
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

/** An outage ends when its servers have recovered, or when most have and the rest have faults of their own. */
function end({ hosts, rulesOf }: MoveParts, outage: Outage): Move | undefined {
  const members = hosts.membersOf(outage);
  if (members.size === 0) return (draft) => draft.endOutage(outage);
  const { answeredAt, serverCount, id: outageId } = outage;
  if (answeredAt === undefined || members.size > serverCount / 2) return undefined;
  for (const server of members) {
    const { health } = server.state;
    if (health.status === "PAUSED") continue;
    const isChecked = health.status === "DOWN" && checkedAtOf(server) >= answeredAt;
    if (!isChecked || isUnsettled(health, rulesOf(server.registration))) return undefined;
  }
  return forSome(
    members,
    () => true,
    (draft, server) => {
      const reason = server.state.health.lastCheck?.error?.message ?? outage.cause;
      const next = setHealth(draft, server, { outageId: undefined });
      draft.emit(server, next, { kind: "NOTICE", notice: "STILL_DOWN", outageId, reason });
    },
  );
}

function forSome(
  servers: Iterable<Server>,
  isLeft: (server: Server) => boolean,
  change: (draft: Draft, server: Server) => void,
): Move | undefined {
  const some: Server[] = [];
  for (const server of servers) if (isLeft(server) && some.push(server) === SERVERS_A_MOVE) break;
  if (some.length === 0) return undefined;
  return (draft) => {
    for (const server of some) change(draft, server);
  };
}
