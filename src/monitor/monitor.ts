import type { Server } from "../fleet/cohort.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { healthCheckOf } from "../fleet/settings.ts";
import { afterCheck } from "./health.ts";
import { createRunner } from "./runner.ts";
import { createSchedule } from "./schedule.ts";
import { nextCheckAt } from "./timing.ts";

/** Health follows every read from the outset. Checks run between `start` and `stop`. */
export interface Monitor {
  start(): void;
  stop(): void;
}

export function createMonitor(fleet: Fleet, options: { hostConcurrency: number }): Monitor {
  const { settings, view } = fleet;
  const checking = new Set<Server>();
  const schedule = createSchedule((host) => void runner.drain(host));
  const runner = createRunner(schedule, options.hostConcurrency, check);
  let isRunning = false;

  async function check(server: Server): Promise<void> {
    const { lastCheck } = server.state.health;
    checking.add(server);
    await fleet.reader.read(server, { background: true }).catch(fleet.onError);
    checking.delete(server);
    // A check that could not be recorded would otherwise be due again at once.
    plan(server, server.state.health.lastCheck === lastCheck ? Date.now() + 1000 : 0);
  }

  function plan(server: Server, notBefore = 0): void {
    const rules = healthCheckOf(server.registration, settings);
    const isWatched = server.registration.baseUrl && view.byKey.has(server.key) && !rules.paused;
    const isPlanned = isWatched && isRunning && !checking.has(server);
    schedule.set(server, isPlanned ? Math.max(nextCheckAt(server, rules), notBefore) : undefined);
  }

  fleet.ledger.onUpdate(({ servers }) => {
    for (const { server } of servers) plan(server);
  });
  fleet.reader.observe((draft, server, check) => {
    const before = server.state.health;
    const { state: health, reason } = afterCheck(
      before,
      check,
      healthCheckOf(server.registration, settings),
    );
    const next = draft.setState(server, { ...server.state, health });
    if (reason)
      draft.emit(server, next, {
        kind: "HEALTH",
        previous: before.status,
        current: health.status,
        reason,
      });
  });
  return {
    start() {
      isRunning = true;
      for (const server of view.byKey.values()) plan(server);
    },
    stop() {
      isRunning = false;
      schedule.clear();
    },
  };
}
