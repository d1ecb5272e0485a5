import DataLoader from "dataloader";
import { InputError } from "../domain/errors.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import { noSuchServer } from "../fleet/statements/terminology.ts";
import type { Fleet } from "../server/wiring/fleet.ts";
import { readHistories } from "../store/servers.ts";
import { checkServer, countReadsAsChecks } from "./checks/check.ts";
import { createRunner } from "./checks/runner.ts";
import { createSchedule } from "./checks/schedule.ts";
import { type History, parseHistory } from "./health/history.ts";
import { type MaintenanceWindow, pauseOf } from "./health/maintenance.ts";
import { type Outcome, observeOutcome } from "./health/observations.ts";
import { createRecorder } from "./health/recorder.ts";
import { afterTime } from "./health/state-machine.ts";
import { nextCheckAt } from "./health/timing.ts";
import { shareChecks } from "./jobs/shared-checks.ts";
import type { JobType } from "./jobs/worker.ts";

export interface MonitorOptions {
  readonly hostConcurrency: number;
  readonly maintenance: readonly MaintenanceWindow[];
}

/** Health follows every read and report from the outset. Checks run between `start` and `stop`. */
export interface Monitor {
  start(): void;
  /** In place of `start`: checks a host only while this node holds the job for it. */
  share(): JobType;
  stop(): void;
  report(serverId: string, outcome: Outcome): Promise<Server | undefined>;
  historyOf(server: Server): Promise<History>;
}

/** How long to leave a server whose check could not be recorded. */
const RETRY_MS = 1000;
/** How far another node's clock may be ahead of ours. */
const CLOCK_SKEW_MS = 60_000;

export function createMonitor(fleet: Fleet, options: MonitorOptions): Monitor {
  const { view, ledger } = fleet;
  const recorder = createRecorder(fleet, options.maintenance);
  const schedule = createSchedule((host) => onDue(host));
  const runner = createRunner(schedule, options.hostConcurrency, attend, fleet.parser.isCongested);
  const attended = new Set<Server>();
  let isRunning = false;
  let onDue = (host: string): void => void runner.drain(host);

  function start(): void {
    isRunning = true;
    for (const server of view.byKey.values()) plan(server);
  }

  /** When the server next needs a change of state that time alone brings, and when a check. */
  function needsOf(server: Server): { advanceAt: number; checkAt: number } {
    const { registration, state } = server;
    const now = Date.now();
    const rules = recorder.rulesOf(registration);
    const pause = pauseOf(registration, options.maintenance, now);
    const isBehind = afterTime(state.health, now, pause.reason, rules).state !== state.health;
    // A check that lies in the future was timed by a clock that has since been set back.
    const isMistimed = (state.health.lastCheck?.at ?? 0) > now + CLOCK_SKEW_MS;
    const checkAt = isMistimed ? 0 : nextCheckAt(server, rules);
    return {
      advanceAt: isBehind ? 0 : Math.min(pause.changesAt, state.health.coolsUntil ?? Infinity),
      checkAt: rules.isChecked && !pause.reason ? checkAt : Infinity,
    };
  }

  function plan(server: Server, notBefore = 0): void {
    if (!isRunning || attended.has(server)) return;
    const { advanceAt, checkAt } = needsOf(server);
    const dueAt = view.byKey.has(server.key) ? Math.min(advanceAt, checkAt) : Infinity;
    schedule.set(server, dueAt === Infinity ? undefined : Math.max(dueAt, notBefore));
  }

  async function attend(server: Server): Promise<void> {
    const { advanceAt, checkAt } = needsOf(server);
    const { health } = server.state;
    const isDue = Math.min(advanceAt, checkAt) <= Date.now();
    attended.add(server);
    if (isDue)
      await (advanceAt <= Date.now()
        ? advance(server)
        : checkServer(fleet, recorder, server)
      ).catch(fleet.onError);
    attended.delete(server);
    plan(server, isDue && server.state.health === health ? Date.now() + RETRY_MS : 0);
  }

  function advance({ registration: { id } }: Server): Promise<void> {
    return ledger.commit(
      (draft) => {
        const current = draft.get(id);
        if (current) recorder.advance(draft, current);
      },
      { patient: true },
    );
  }

  countReadsAsChecks(fleet, recorder);
  ledger.onUpdate(({ servers }) => {
    for (const { server } of servers) plan(server);
  });

  // It only batches, so that each event of a subscription sees the roll-ups as they are then.
  const histories = new DataLoader<number, History>(
    async (keys) => {
      const stored = await fleet.store.read((db) => readHistories(db, [...new Set(keys)]));
      const parsed = new Map([...stored].map(([key, json]) => [key, parseHistory(json)]));
      return keys.map((key) => parsed.get(key) ?? {});
    },
    { cache: false },
  );

  return {
    start,
    share() {
      const shared = shareChecks(schedule, runner);
      onDue = shared.onDue;
      start();
      return shared;
    },
    stop() {
      isRunning = false;
      schedule.clear();
    },
    historyOf: ({ key }) => histories.load(key),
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
