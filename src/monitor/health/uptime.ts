/** Decides what stretch of time each result and each outage stands for, and writes that into the roll-ups. */
import type { HealthState } from "../../domain/health.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import { addSample, addSpan, forgive, type History, parseHistory } from "./history.ts";
import type { Hosts } from "./hosts.ts";
import type { Observation } from "./observations.ts";
import { isOldAnswer, type Rules } from "./rules.ts";
import { MAX_BACK_OFF, nextCheckAt } from "./timing.ts";

export interface Uptime {
  /** Charges for a result, given the server as it was before. Gives its health after, with what may be forgiven. */
  charge(
    draft: Draft,
    server: ServerRecord,
    result: { observation: Observation; after: HealthState; rules: Rules },
  ): HealthState;
  /** Charges for the outage that a server is in. Gives the time up to which its history is then written. */
  chargeOutage(draft: Draft, server: ServerRecord): number | undefined;
  /** Settles a server's history as an outage takes it in. */
  enter(draft: Draft, server: ServerRecord, outage: Outage, rules: Rules): void;
  /** The time that a server has been down with its whole host, since its history was last written. */
  uncharged(
    health: HealthState,
    outage: Outage | undefined,
  ): [from: number, to: number] | undefined;
}

export function createUptime(hosts: Pick<Hosts, "byName">): Uptime {
  const startedAt = Date.now();

  /** The time that a result stands for: since the one before, but not while we were not watching. */
  function spanOf(from: number | undefined, to: number, rules: Rules): number {
    const longestMs = (rules.intervalSeconds * MAX_BACK_OFF + rules.timeoutSeconds) * 1000;
    return Math.max(1, Math.min(to - Math.max(from ?? to, startedAt), longestMs));
  }

  const uncharged: Uptime["uncharged"] = ({ observedAt, status }, outage) => {
    if (!outage?.host || !outage.isTotal || status !== "DOWN") return undefined;
    const until = outage.silentUntil ?? hosts.byName.get(outage.host)?.silentAt ?? 0;
    return observedAt !== undefined && observedAt < until ? [observedAt, until] : undefined;
  };

  const chargeOutage: Uptime["chargeOutage"] = (draft, { key, state: { health } }) => {
    const span = uncharged(health, draft.getOutage(health.outageId));
    if (span) updateHistory(draft, key, (history) => addSpan(history, ...span, false));
    return span?.[1] ?? health.observedAt;
  };

  return {
    uncharged,
    chargeOutage,
    charge(draft, server, { observation, after, rules }) {
      const { at, result, latencyMs, check } = observation;
      const observedAt = chargeOutage(draft, server);
      const isRefusedElsewhere = result === "refused" && check?.error?.elsewhere;
      if (isRefusedElsewhere || isOldAnswer(check, rules)) return after;
      const failed = result === "failed";
      const wholeMs = spanOf(observedAt, at, rules);
      // A check that trouble brought forward is no fair sample of the quiet time before it.
      const isEarly =
        failed && check && !server.state.health.failing && at < nextCheckAt(server, rules);
      const spanMs = isEarly ? Math.min(wholeMs, rules.settleSeconds * 1000) : wholeMs;
      const up = !failed && after.status !== "DOWN";
      updateHistory(draft, server.key, (history) => {
        if (server.state.health.status !== "DOWN")
          addSpan(history, at - wholeMs, at - spanMs, true);
        addSample(history, { at, failed, latencyMs, spanMs, up });
      });
      const { failing } = after;
      if (!check || failing?.silentSince === undefined) return after;
      return { ...after, failing: { ...failing, silentMs: (failing.silentMs ?? 0) + spanMs } };
    },
    enter(draft, { key, state }, outage, rules) {
      const { observedAt = Infinity, failing, status } = state.health;
      const since = outage.holdsSince ?? draft.at;
      if (outage.host === undefined && (failing?.silentMs || status === "DOWN")) {
        updateHistory(draft, key, (history) => forgive(history, since, failing?.silentMs ?? 0));
      } else if (observedAt < since && !failing) {
        const from = since - spanOf(observedAt, since, rules);
        updateHistory(draft, key, (history) => addSpan(history, from, since, true));
      }
    },
  };
}

export function updateHistory(
  draft: Draft,
  serverKey: number,
  change: (history: History) => void,
): void {
  draft.historyUpdates.push([
    serverKey,
    (json) => {
      const history = parseHistory(json);
      change(history);
      return JSON.stringify(history);
    },
  ]);
}
