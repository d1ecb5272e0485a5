import type { Server } from "../../fleet/state/shape-group.ts";
import type { View } from "../../fleet/state/view.ts";
import type { Hosts } from "./hosts.ts";
import { isOldAnswer, type RulesOf } from "./rules.ts";
import { checkTimesOn } from "./timing.ts";

/** Whether a status may no longer be true. It goes by the clock, so it holds when no check runs. */
export interface Staleness {
  isStale(server: Server, now: number): boolean;
  isOverdue(server: Server, now: number): boolean;
  /** Brings `Server.isStale` up to now, for the indexes that rank servers by it. */
  mark(): void;
}

/** Beside a check's own time, for it to be picked up and recorded. */
const SLACK_MS = 1000;

export function createStaleness(parts: { view: View; hosts: Hosts; rulesOf: RulesOf }): Staleness {
  const { view, hosts, rulesOf } = parts;
  /** By slot, as `timesOf` gives them. Plain numbers, since a scrape of the metrics goes through all. */
  const heldUntil: number[] = [];
  const overdueAt: number[] = [];
  /** Until then, no server's mark is wrong. */
  let markedUntil = Infinity;

  /** A server is stale before the first of these, and from the second on. */
  function timesOf(server: Server): [heldUntil: number, overdueAt: number] {
    const { health } = server.state;
    const host = hosts.of(server);
    if (!host || !health.lastCheck) return [0, Infinity];
    const rules = rulesOf(server.registration);
    const outage = view.outages.get(health.outageId ?? 0);
    const isBlind = outage?.holdsSince !== undefined && outage.host === undefined;
    const { dueAt, allowedAt } = checkTimesOn(host, server, rules, outage);
    const isHeld = isBlind || isOldAnswer(health.lastCheck, rules);
    return [isHeld ? Infinity : allowedAt, dueAt + rules.timeoutSeconds * 1000 + SLACK_MS];
  }

  const isOverdue = ({ slot }: Server, now: number): boolean =>
    now >= (overdueAt[slot] ?? Infinity);
  const isStale = (server: Server, now: number): boolean =>
    now < (heldUntil[server.slot] ?? 0) || isOverdue(server, now);

  function markOne(server: Server, now: number): void {
    view.markStale(server, isStale(server, now));
    for (const time of [heldUntil[server.slot] ?? 0, overdueAt[server.slot] ?? 0])
      if (time > now) markedUntil = Math.min(markedUntil, time);
  }

  hosts.onUpdate(({ servers }) => {
    const now = Date.now();
    for (const server of servers) {
      if (view.byKey.get(server.key) !== server) continue;
      [heldUntil[server.slot], overdueAt[server.slot]] = timesOf(server);
      markOne(server, now);
    }
  });

  return {
    isStale,
    isOverdue,
    mark() {
      const now = Date.now();
      if (now < markedUntil) return;
      markedUntil = Infinity;
      for (const server of view.indexes.servers) if (server) markOne(server, now);
    },
  };
}
