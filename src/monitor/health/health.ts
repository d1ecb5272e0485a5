import DataLoader from "dataloader";
import { InputError, noSuchServer } from "../../domain/errors.ts";
import type { HealthCheck, Registration } from "../../domain/registration.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { View } from "../../fleet/state/view.ts";
import { readHistories } from "../../store/servers.ts";
import type { Store } from "../../store/store.ts";
import { addSpan, type History, parseHistory } from "./history.ts";
import { type Outcome, observeOutcome } from "./observations.ts";
import type { Recorder } from "./recorder.ts";
import type { RulesOf } from "./rules.ts";
import type { Staleness } from "./staleness.ts";
import type { Uptime } from "./uptime.ts";

/** What a client can ask and tell of a server's health, beyond the status that the view has. */
export interface Health {
  healthCheckOf(registration: Registration): HealthCheck;
  historyOf(server: Server): Promise<History>;
  isStale(server: Server, now: number): boolean;
  isOverdue(server: Server, now: number): boolean;
  /** For a query that ranks servers by whether they are stale. */
  markStale(): void;
  report(serverId: string, outcome: Outcome): Promise<Server | undefined>;
}

export function createHealth(parts: {
  view: View;
  ledger: Ledger;
  store: Store;
  recorder: Recorder;
  rulesOf: RulesOf;
  staleness: Staleness;
  uptime: Uptime;
}): Health {
  const { view, ledger, store, recorder, rulesOf, staleness, uptime } = parts;
  // It only batches, so that each event of a subscription sees the roll-ups as they are then.
  const histories = new DataLoader<number, History>(
    async (keys) => {
      const stored = await store.read((db) => readHistories(db, [...new Set(keys)]));
      const parsed = new Map([...stored].map(([key, json]) => [key, parseHistory(json)]));
      return keys.map((key) => parsed.get(key) ?? {});
    },
    { cache: false },
  );

  return {
    healthCheckOf: rulesOf,
    async historyOf(server) {
      const history = await histories.load(server.key);
      const { health } = server.state;
      const span = uptime.uncharged(health, view.outages.get(health.outageId ?? 0));
      if (!span) return history;
      // Other fields share what was loaded.
      const charged = structuredClone(history);
      addSpan(charged, ...span, false);
      return charged;
    },
    isStale: staleness.isStale,
    isOverdue: staleness.isOverdue,
    markStale: staleness.mark,
    async report(serverId, outcome) {
      checkOutcome(outcome);
      await ledger.commit((draft) => {
        const server = draft.get(serverId);
        if (!server) throw noSuchServer(["input", "server"]);
        const observation = observeOutcome(outcome, draft.at);
        if (observation) recorder.observe(draft, server, observation);
      });
      return view.byId.get(serverId);
    },
  };
}

function checkOutcome({ latencyMs, httpStatus }: Outcome): void {
  const refuse = (field: string, message: string): never => {
    throw new InputError(message, "BAD_USER_INPUT", ["input", field]);
  };
  if (latencyMs != null && (latencyMs < 0 || latencyMs > 3_600_000))
    refuse("latencyMs", "Give milliseconds from 0 to 3600000, such as 120.");
  if (httpStatus != null && (httpStatus < 100 || httpStatus > 599))
    refuse("httpStatus", "Give a status from 100 to 599, or leave it out if there was no answer.");
}
