import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { startHousekeeping } from "../../fleet/housekeeping.ts";
import { startReparse } from "../../fleet/statements/reparse.ts";
import type { Alerts } from "../../monitor/alerts/alerts.ts";
import type { Monitor } from "../../monitor/monitor.ts";
import { causeOf } from "../../store/errors.ts";
import type { Config } from "../config/options.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Fleet } from "../wiring/fleet.ts";

interface Parts {
  readonly fleet: Fleet;
  readonly monitor: Monitor;
  readonly alerts: Alerts;
  readonly logger: Logger;
  readonly lifetime: Lifetime;
}

/** Polling, unlike a listener, cannot die unnoticed, and this is often enough. */
const POLL_MS = 200;

/** Starts all that goes on without a request: alone on SQLite, and shared out on PostgreSQL. */
export async function startWork(role: Config["role"], parts: Parts): Promise<void> {
  const { fleet, monitor, alerts, lifetime } = parts;
  const { shared } = fleet.store;
  if (shared) poll(parts, fleet.ledger.catchUp, "Following the database");
  if (role === "api") return;
  lifetime.onClose(startReparse(fleet));
  lifetime.onClose(startHousekeeping(fleet));
  if (!shared) {
    monitor.start();
    alerts.start();
    return;
  }
  const [{ openJobs }, { createWorker }] = await Promise.all([
    import("../../store/jobs.ts"),
    import("../../monitor/jobs/worker.ts"),
  ]);
  // While the database is away, the polling below says so once.
  const jobs = await openJobs(shared, (error) =>
    parts.logger.debug({ reason: causeOf(error) }, "Job upkeep failed"),
  );
  const worker = createWorker(
    jobs,
    [monitor.share(), alerts.share()],
    fleet.ledger.catchUp,
    fleet.onError,
  );
  lifetime.onClose(worker.stop);
  poll(parts, worker.step, "Sharing out work");
}

/** Logs when `step` begins to fail and when it works again, and not each time. */
function poll({ logger, lifetime }: Parts, step: () => Promise<void>, subject: string): void {
  const stopping = new AbortController();
  const { signal } = stopping;
  async function run(): Promise<void> {
    let isFailing = false;
    while (!signal.aborted) {
      try {
        await step();
        if (isFailing) logger.info(`${subject} works again`);
        isFailing = false;
      } catch (error) {
        if (!isFailing)
          logger.error(
            { reason: causeOf(error) },
            `${subject} failed, and will be tried until it works`,
          );
        isFailing = true;
      }
      await sleep(POLL_MS, undefined, { signal }).catch(() => {});
    }
  }
  const running = run();
  lifetime.onClose(() => {
    stopping.abort();
    return running;
  });
}
