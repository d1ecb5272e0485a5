import type { Server } from "../fleet/cohort.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { healthCheckOf } from "../fleet/settings.ts";
import { afterCheck } from "./health.ts";
import { createSchedule } from "./schedule.ts";

export interface Monitor {
  stop(): void;
}

export function startMonitor(fleet: Fleet): Monitor {
  const { settings, view } = fleet;
  let stopped = false;
  const schedule = createSchedule((host) => {
    const server = schedule.take(host);
    if (server) fleet.reader.read(server, { background: true }).catch(fleet.onError);
  });

  function plan(server: Server): void {
    const { registration, state } = server;
    const isWatched = !stopped && registration.baseUrl && view.byKey.has(server.key);
    const intervalMs = healthCheckOf(registration, settings).intervalSeconds * 1000;
    schedule.set(server, isWatched ? (state.health.lastCheck?.at ?? 0) + intervalMs : undefined);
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
    stop() {
      stopped = true;
      schedule.clear();
    },
  };
}
