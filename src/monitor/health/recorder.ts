import type { Registration } from "../../domain/registration.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { CheckDefaults } from "../../fleet/settings.ts";
import { healthCheckOf } from "../../fleet/settings.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { View } from "../../fleet/state/view.ts";
import { addSample, beginIncident, endIncident, type History, parseHistory } from "./history.ts";
import { type MaintenanceWindow, pauseOf } from "./maintenance.ts";
import {
  afterObservation,
  afterTime,
  type Observation,
  type Rules,
  type Step,
} from "./state-machine.ts";
import { MAX_BACK_OFF } from "./timing.ts";

/** Writes the state machine's steps into a commit, with their events and roll-ups. */
export interface Recorder {
  rulesOf(registration: Registration): Rules;
  observe(draft: Draft, server: ServerRecord, observation: Observation): void;
  /** Begins or ends a pause or a cool-down, if its time has come. */
  advance(draft: Draft, server: ServerRecord): ServerRecord;
}

export function createRecorder(
  { view, ledger }: { view: View; ledger: Ledger },
  defaults: CheckDefaults,
  windows: readonly MaintenanceWindow[],
): Recorder {
  const startedAt = Date.now();

  const rulesOf = (registration: Registration): Rules => ({
    maxResponseMs: registration.sla?.maxResponseMs,
    isChecked: registration.baseUrl !== undefined,
    ...healthCheckOf(registration, defaults),
  });

  function advance(draft: Draft, server: ServerRecord): ServerRecord {
    const { registration, state } = server;
    const pause = pauseOf(registration, windows, draft.at).reason;
    const step = afterTime(state.health, draft.at, pause, rulesOf(registration));
    // A server that is registered paused has had no status to change from.
    return take(draft, server, view.byKey.has(server.key) ? step : { state: step.state });
  }

  function observe(draft: Draft, observed: ServerRecord, observation: Observation): void {
    const server = advance(draft, observed);
    const { health } = server.state;
    if (health.status === "PAUSED") return;
    const rules = rulesOf(server.registration);
    const step = afterObservation(health, observation, rules);
    take(draft, server, step);

    // It stands for the time since the one before, but not for time when we were not watching.
    const { at, result, latencyMs } = observation;
    const since = Math.max(health.observedAt ?? at, startedAt);
    const longestMs = (rules.intervalSeconds * MAX_BACK_OFF + rules.timeoutSeconds) * 1000;
    const spanMs = Math.max(1, Math.min(at - since, longestMs));
    const failed = result === "failed";
    const up = !failed && step.state.status !== "DOWN";
    updateHistory(draft, server.key, (history) =>
      addSample(history, { at, failed, latencyMs, spanMs, up }),
    );
  }

  ledger.beforeWrite(async (draft, pause) => {
    for (const server of draft.registered()) {
      advance(draft, server);
      await pause();
    }
    for (const event of draft.events) {
      if (event.kind !== "HEALTH") continue;
      const { serverKey, at, previous, current, reason } = event;
      if (current === "DOWN")
        updateHistory(draft, serverKey, (history) => beginIncident(history, at, reason));
      if (previous === "DOWN")
        updateHistory(draft, serverKey, (history) => endIncident(history, at));
    }
  });

  return { rulesOf, observe, advance };
}

function take(draft: Draft, server: ServerRecord, { state: health, reason }: Step): ServerRecord {
  const before = server.state.health;
  if (health === before) return server;
  const next = draft.setState(server, { ...server.state, health });
  if (reason)
    draft.emit(server, next, {
      kind: "HEALTH",
      previous: before.status,
      current: health.status,
      reason,
    });
  return next;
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
