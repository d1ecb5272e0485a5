/** Judges whether nearly all hosts have failed at once, which points at our own network. Pure. */
import type { Failure } from "../../domain/failure.ts";
import type { CheckDefaults } from "../../fleet/settings.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { type Host, type Hosts, LAST_TO_ANSWER } from "../health/hosts.ts";
import { blipMs, type Judgement } from "./dead-host.ts";
import { checkedAtOf, lowest, mostTrusted, NO_WITNESSES, type Witnesses } from "./witnesses.ts";

type Fleet = Pick<Hosts, "byName" | "silent" | "lastToAnswer">;

/** Fewer hosts than this may well fail together for a reason of their own. */
const FEWEST_HOSTS = 4;
/** A larger fleet is judged by this many of its hosts. */
const SAMPLE = 20;
/** More than this share of them answering shows that the network works. */
const ANSWERING_SHARE = 0.2;

export function judgeNetwork(hosts: Fleet, settings: CheckDefaults, now: number): Judgement {
  const { checkInterval: settleSeconds, checkTimeout: timeoutSeconds } = settings;
  const lastingMs = blipMs({ settleSeconds, timeoutSeconds });
  // Long enough for a few rounds of asking, even if each has to time out.
  const latelyMs = 10 * lastingMs + 3 * timeoutSeconds * 1000;
  const lately = silentFrom(hosts, now - latelyMs);
  // Nearly always this is all that is needed, and it spares going through every host.
  if (!isWorthAsking(silentAfter(hosts, lately, LAST_TO_ANSWER), lastingMs))
    return { witnesses: NO_WITNESSES };
  const { others, sample, toClear } = censusOf(hosts, lately.length);
  const silent = silentAfter(hosts, lately, toClear);
  if (!isWorthAsking(silent, lastingMs) || sample < FEWEST_HOSTS)
    return { witnesses: NO_WITNESSES };
  const since = silent.reduce((first, host) => Math.min(first, silentSinceOf(host)), Infinity);
  const confirmed = silent.filter(({ checkedAt }) => checkedAt >= since + lastingMs);

  // A short list of hosts that have never answered is more likely a bad list.
  const known = silent.filter(({ answeredAt }) => answeredAt > 0);
  const isNearlyAll =
    silent.length > sample - toClear && (known.length >= FEWEST_HOSTS || sample === SAMPLE);
  if (!isNearlyAll) {
    // Not at once: in a large fleet they soon answer unasked.
    const unasked = others.filter((host) => host.checkedAt < since && host.limitedUntil < now);
    const asked = lowest(unasked, toClear + silent.length - 1, ({ checkedAt }) => checkedAt);
    return { witnesses: oneOfEach(asked, () => since + lastingMs / 3) };
  }
  if (confirmed.length >= FEWEST_HOSTS)
    return { witnesses: NO_WITNESSES, silence: { since, failure: failureOf(confirmed) } };
  const unconfirmed = silent.filter(({ checkedAt }) => checkedAt < since + lastingMs);
  return { witnesses: oneOfEach(likeliestToAnswer(unconfirmed), () => since + lastingMs) };
}

export function hasWorkedSince(hosts: Fleet, since: number): boolean {
  return workedAt(hosts, censusOf(hosts, silentFrom(hosts, since).length).toClear) > since;
}

/** Whom to try while the network has been silent from `since` on. */
export function networkProbes(hosts: Fleet, since: number, settings: CheckDefaults): Witnesses {
  const unheard = [...hosts.byName.values()].filter(({ answeredAt }) => answeredAt < since);
  return oneOfEach(
    likeliestToAnswer(unheard),
    (server) => checkedAtOf(server) + settings.checkInterval * 1000,
  );
}

/** One host's blip is no reason to trouble the others. */
function isWorthAsking(silent: readonly Host[], lastingMs: number): boolean {
  return (
    silent.length > 1 || silent.some((host) => host.checkedAt >= silentSinceOf(host) + lastingMs)
  );
}

/** Hosts that have long been dead are no evidence either way. */
function censusOf({ byName }: Fleet, latelySilent: number) {
  const others = [...byName.values()].filter(
    ({ servers, silentSince }) => servers.size > 0 && silentSince === undefined,
  );
  const sample = Math.min(others.length + latelySilent, SAMPLE);
  return { others, sample, toClear: Math.floor(sample * ANSWERING_SHARE) + 1 };
}

/** The latest time since which `count` hosts have answered. */
function workedAt({ lastToAnswer }: Fleet, count: number): number {
  return lastToAnswer[count - 1]?.answeredAt ?? 0;
}

function silentAfter(hosts: Fleet, among: readonly Host[], answers: number): Host[] {
  return among.filter((host) => silentSinceOf(host) > workedAt(hosts, answers));
}

function silentFrom({ silent }: Fleet, time: number): Host[] {
  return [...silent].filter((host) => silentSinceOf(host) >= time);
}

function silentSinceOf({ silentSince = 0 }: Host): number {
  return silentSince;
}

function likeliestToAnswer(hosts: readonly Host[]): Host[] {
  return lowest(hosts, 2 * FEWEST_HOSTS, ({ answeredAt }) => -answeredAt);
}

function oneOfEach(hosts: readonly Host[], timeOf: (server: Server) => number): Witnesses {
  const servers = hosts.flatMap((host) => mostTrusted(host, 1));
  return new Map(servers.map((server) => [server, timeOf(server)]));
}

function failureOf(silent: readonly Host[]): Failure {
  const example = silent
    .flatMap(({ failing }) => [...failing])
    .find(({ state }) => state.health.failing?.silentSince)?.state.health.lastCheck?.error;
  return {
    code: example?.code ?? "CONNECTION",
    message:
      "Nearly all hosts stopped answering at once, so the likely cause is capgraph's own network. Check its connection, its DNS and its proxy.",
  };
}
