import type { Server } from "../../fleet/state/shape-group.ts";
import type { View } from "../../fleet/state/view.ts";
import type { Hosts } from "./hosts.ts";
import { isOldAnswer, type RulesOf } from "./rules.ts";
import { nextCheckAt } from "./timing.ts";

/** Whether a status may no longer be true. It goes by the clock, so it holds when no check runs. */
export interface Staleness {
  isStale(server: Server): boolean;
  isOverdue(server: Server): boolean;
  /** Brings `Server.isStale` up to now, for the indexes that rank servers by it. */
  mark(): void;
}

/** Beside a check's own time, for it to be picked up and recorded. */
const SLACK_MS = 1000;

export function createStaleness(parts: { view: View; hosts: Hosts; rulesOf: RulesOf }): Staleness {
  const { view, hosts, rulesOf } = parts;
  /** By slot: when a server's mark may next be wrong. */
  const markedUntil: number[] = [];
  let allMarkedUntil = Infinity;

  /** A server is stale before the first of these, and from the second on. */
  function timesOf(server: Server): { heldUntil: number; overdueAt: number } {
    const { health } = server.state;
    const host = hosts.of(server);
    if (!host || !health.lastCheck) return { heldUntil: 0, overdueAt: Infinity };
    const rules = rulesOf(server.registration);
    const outage = view.outages.get(health.outageId ?? 0);
    const isBlind = outage?.holdsSince !== undefined && outage.host === undefined;
    const retryAt = Math.max(host.limitedUntil, health.lastCheck.error?.retryAt ?? 0);
    // The few that are tried speak for the whole host.
    const dueAt = host.holdingOutage ? Infinity : nextCheckAt(server, rules, outage);
    return {
      heldUntil: isBlind || isOldAnswer(health.lastCheck, rules) ? Infinity : retryAt,
      overdueAt: dueAt + rules.timeoutSeconds * 1000 + SLACK_MS,
    };
  }

  function markOne(server: Server, now: number): void {
    const { heldUntil, overdueAt } = timesOf(server);
    view.markStale(server, now < heldUntil || now >= overdueAt);
    const until = now < heldUntil ? heldUntil : now < overdueAt ? overdueAt : Infinity;
    markedUntil[server.slot] = until;
    allMarkedUntil = Math.min(allMarkedUntil, until);
  }

  hosts.onUpdate(({ servers }) => {
    const now = Date.now();
    for (const server of servers) if (view.byKey.get(server.key) === server) markOne(server, now);
  });

  function mark(): void {
    const now = Date.now();
    if (now < allMarkedUntil) return;
    allMarkedUntil = Infinity;
    for (const server of view.indexes.servers) {
      if (!server) continue;
      const until = markedUntil[server.slot] ?? 0;
      if (until <= now) markOne(server, now);
      else allMarkedUntil = Math.min(allMarkedUntil, until);
    }
  }

  return {
    mark,
    isStale(server) {
      const { heldUntil, overdueAt } = timesOf(server);
      return Date.now() < heldUntil || Date.now() >= overdueAt;
    },
    isOverdue: (server) => Date.now() >= timesOf(server).overdueAt,
  };
}
