import type { HealthState } from "../../domain/health.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { View } from "../../fleet/state/view.ts";
import { isSilence } from "./failing.ts";
import {
  addSample,
  addSpan,
  beginIncident,
  endIncident,
  forgive,
  type History,
  parseHistory,
} from "./history.ts";
import type { Hosts } from "./hosts.ts";
import { type MaintenanceWindow, pauseOf } from "./maintenance.ts";
import type { Observation } from "./observations.ts";
import { isOldAnswer, type Rules, type RulesOf } from "./rules.ts";
import { afterObservation, afterOutage, afterTime, type Step } from "./state-machine.ts";
import { noted } from "./streaks.ts";
import { MAX_BACK_OFF } from "./timing.ts";

/** Writes the state machine's steps into a commit, with their events and roll-ups. */
export interface Recorder {
  observe(draft: Draft, server: ServerRecord, observation: Observation): void;
  /** Begins or ends a pause, a cool-down or flapping, if its time has come. */
  advance(draft: Draft, server: ServerRecord): ServerRecord;
  /** Gives a server the status that an outage of its whole host, or of our network, implies. */
  presume(draft: Draft, server: ServerRecord, outage: Outage): ServerRecord;
}

export function createRecorder(
  parts: { view: View; ledger: Ledger; hosts: Pick<Hosts, "networkOutage">; rulesOf: RulesOf },
  windows: readonly MaintenanceWindow[],
): Recorder {
  const { view, ledger, hosts, rulesOf } = parts;
  const startedAt = Date.now();

  /** The time that a result stands for: since the one before, but not while we were not watching. */
  function spanOf(from: number | undefined, to: number, rules: Rules): number {
    const longestMs = (rules.intervalSeconds * MAX_BACK_OFF + rules.timeoutSeconds) * 1000;
    return Math.max(1, Math.min(to - Math.max(from ?? to, startedAt), longestMs));
  }

  function advance(draft: Draft, server: ServerRecord): ServerRecord {
    const { registration, state } = server;
    const pause = pauseOf(registration, windows, draft.at).reason;
    const step = afterTime(state.health, draft.at, pause, rulesOf(registration));
    if (step.state.status === "PAUSED") chargeOutage(draft, server);
    // A server that is registered paused has had no status to change from.
    return take(draft, server, view.byKey.has(server.key) ? step : { state: step.state });
  }

  function observe(draft: Draft, observed: ServerRecord, observation: Observation): void {
    const server = advance(draft, observed);
    const { health } = server.state;
    const { at, result, latencyMs, check } = observation;
    const isHeld = draft.getOutage(health.outageId)?.holdsSince !== undefined;
    // A report would take the server out of an outage that takes it in again at once.
    if (health.status === "PAUSED" || (isHeld && !check)) return;
    const observedAt = chargeOutage(draft, server);
    if (check?.error && isSilence(check.error) && hosts.networkOutage?.holdsSince !== undefined) {
      take(draft, server, { state: noted(health, check) });
      return;
    }
    const rules = rulesOf(server.registration);
    const step = afterObservation(health, observation, rules);
    take(draft, server, step);
    if (isOldAnswer(check, rules)) return;
    const spanMs = spanOf(observedAt, at, rules);
    const failed = result === "failed";
    const up = !failed && step.state.status !== "DOWN";
    updateHistory(draft, server.key, (history) =>
      addSample(history, { at, failed, latencyMs, spanMs, up }),
    );
  }

  function presume(draft: Draft, server: ServerRecord, outage: Outage): ServerRecord {
    const { health } = server.state;
    const { observedAt = Infinity, failing } = health;
    const since = outage.holdsSince ?? draft.at;
    if (outage.host === undefined && (failing?.silentSince || health.status === "DOWN")) {
      const chargedMs = observedAt - (failing?.answeredAt ?? failing?.since ?? observedAt) + 1;
      updateHistory(draft, server.key, (history) => forgive(history, since, chargedMs));
    } else if (observedAt < since && !failing) {
      const from = since - spanOf(observedAt, since, rulesOf(server.registration));
      updateHistory(draft, server.key, (history) => addSpan(history, from, since, true));
    }
    return take(draft, server, afterOutage(health, outage, draft.at));
  }

  ledger.beforeWrite(async (draft, pause) => {
    for (const server of draft.registered()) {
      advance(draft, server);
      await pause();
    }
    for (const event of draft.events) {
      if (event.kind !== "HEALTH" || event.current === "PAUSED") continue;
      const { serverKey, at, previous, current, reason } = event;
      if (current === "DOWN")
        updateHistory(draft, serverKey, (history) => beginIncident(history, at, reason));
      else if (previous === "DOWN" || previous === "PAUSED")
        updateHistory(draft, serverKey, (history) => endIncident(history, at));
    }
  });

  return { observe, advance, presume };
}

/** The time that a server has been down with its whole host, since its history was last written. */
export function unchargedSpan(
  { observedAt, status }: HealthState,
  outage: Outage | undefined,
  now: number,
): [from: number, to: number] | undefined {
  if (!outage?.isTotal || status !== "DOWN" || observedAt === undefined) return undefined;
  const until = outage.holdsSince === undefined ? (outage.answeredAt ?? now) : now;
  return observedAt < until ? [observedAt, until] : undefined;
}

/** Gives the time up to which the server's history is then written. */
function chargeOutage(draft: Draft, { key, state: { health } }: ServerRecord): number | undefined {
  const span = unchargedSpan(health, draft.getOutage(health.outageId), draft.at);
  if (span) updateHistory(draft, key, (history) => addSpan(history, ...span, false));
  return span?.[1] ?? health.observedAt;
}

function take(draft: Draft, server: ServerRecord, { state: health, reason }: Step): ServerRecord {
  const before = server.state.health;
  if (health === before) return server;
  const next = draft.setState(server, { ...server.state, health });
  const { status: current, isFlapping: flapping } = health;
  if (reason) {
    draft.emit(server, next, {
      kind: "HEALTH",
      previous: before.status,
      current,
      reason,
      outageId: outageBehind(before, health),
      isFirst: before.since === undefined || undefined,
      flapping,
    });
  } else if (before.isFlapping && !flapping) {
    const reason = `It has stopped flapping, and is ${current}.`;
    draft.emit(server, next, { kind: "NOTICE", notice: "STEADY", reason });
  }
  return next;
}

/** The one that a change of status enters, or leaves by recovering. */
function outageBehind(before: HealthState, after: HealthState): number | undefined {
  if (after.outageId === before.outageId) return undefined;
  const hasRecovered = after.status === "UP" || after.status === "DEGRADED";
  return after.outageId ?? (hasRecovered ? before.outageId : undefined);
}

function updateHistory(draft: Draft, serverKey: number, change: (history: History) => void): void {
  draft.historyUpdates.push([
    serverKey,
    (json) => {
      const history = parseHistory(json);
      change(history);
      return JSON.stringify(history);
    },
  ]);
}
