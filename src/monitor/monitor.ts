import type { OnError } from "../domain/errors.ts";
import type { Ledger } from "../fleet/state/ledger.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import type { View } from "../fleet/state/view.ts";
import type { Runner } from "./checks/runner.ts";
import { createRunner } from "./checks/runner.ts";
import { createSchedule } from "./checks/schedule.ts";
import { type MaintenanceWindow, pauseOf } from "./health/maintenance.ts";
import type { Recorder } from "./health/recorder.ts";
import { afterTime } from "./health/state-machine.ts";
import { nextCheckAt } from "./health/timing.ts";

/** Keeps the schedule of checks, and runs those of a host when it is told to. */
export interface Monitor extends Runner {
  /** From now until `stop`, `onDue` hears of each host that has a check due. */
  start(onDue: (host: string) => void): void;
  dueHosts(): string[];
  stop(): void;
}

/** How long to leave a server whose check could not be recorded. */
const RETRY_MS = 1000;
/** How far another node's clock may be ahead of ours. */
const CLOCK_SKEW_MS = 60_000;

export function createMonitor(
  parts: {
    view: View;
    ledger: Ledger;
    recorder: Recorder;
    check(server: Server): Promise<void>;
    isCongested(): boolean;
    onError: OnError;
  },
  options: { hostConcurrency: number; maintenance: readonly MaintenanceWindow[] },
): Monitor {
  const { view, ledger, recorder, check, isCongested, onError } = parts;
  const schedule = createSchedule((host) => onDue?.(host));
  const runner = createRunner(
    { take: schedule.take, run: runIfDue, isCongested },
    options.hostConcurrency,
  );
  const running = new Set<Server>();
  /** Undefined while stopped. */
  let onDue: ((host: string) => void) | undefined;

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
    if (!onDue || running.has(server)) return;
    const { advanceAt, checkAt } = needsOf(server);
    const dueAt = view.byKey.has(server.key) ? Math.min(advanceAt, checkAt) : Infinity;
    schedule.set(server, dueAt === Infinity ? undefined : Math.max(dueAt, notBefore));
  }

  async function runIfDue(server: Server): Promise<void> {
    const { advanceAt, checkAt } = needsOf(server);
    const { health } = server.state;
    const isDue = Math.min(advanceAt, checkAt) <= Date.now();
    running.add(server);
    if (isDue) await (advanceAt <= Date.now() ? advance(server) : check(server)).catch(onError);
    running.delete(server);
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

  ledger.onUpdate(({ servers }) => {
    for (const { server } of servers) plan(server);
  });

  return {
    drain: runner.drain,
    dueHosts: schedule.dueHosts,
    start(listener) {
      onDue = listener;
      for (const server of view.byKey.values()) plan(server);
    },
    stop() {
      onDue = undefined;
      schedule.clear();
    },
  };
}
