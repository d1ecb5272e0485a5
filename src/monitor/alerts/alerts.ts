import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { beginDeliveries, readDeliveries } from "../../store/deliveries.ts";
import type { JobType } from "../jobs/worker.ts";
import { createDelivery } from "./deliver.ts";
import { DeliveryError, type Webhook } from "./webhook.ts";

export interface Alerts {
  /** Delivers from this process, each webhook by itself, until `stop`. */
  start(): void;
  /** In place of `start`: delivers a webhook only while this node holds the job for it. */
  share(): JobType;
  stop(): Promise<void>;
  /** How many events of the log each webhook has yet to go through, by its name. */
  lag(): Promise<Map<string, number>>;
}

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
/** A request that is cut off at a stop is sent again at the next start. */
const STOP_GRACE_MS = 2000;

/** A webhook that the store has not seen before is owed the events from now on. */
export async function openAlerts(
  fleet: Fleet,
  hooks: readonly Webhook[],
  logger: Logger,
): Promise<Alerts> {
  const { store, log } = fleet;
  const names = hooks.map(({ name }) => name);
  if (names.length > 0)
    await store.write((db, counters) => beginDeliveries(db, names, counters.last_event));
  const deliverPending = createDelivery(fleet, ({ name }, count) =>
    logger.warn(
      { webhook: name, count },
      "Events passed the log's retention before a webhook took them",
    ),
  );
  let drivers: { stopping: AbortController; done: Promise<void> }[] = [];

  async function drive(hook: Webhook, signal: AbortSignal): Promise<void> {
    let failures = 0;
    let stuckAt: number | undefined;
    while (!signal.aborted) {
      try {
        const cursor = await deliverPending(hook, signal);
        if (failures > 0) logger.info({ webhook: hook.name }, "A webhook has caught up");
        failures = 0;
        await log.grown(cursor, signal);
      } catch (err) {
        if (signal.aborted) return;
        // Only failures of the same message lengthen the wait.
        const cursor = await store.read(readDeliveries).then(
          (all) => all.get(hook.name),
          () => stuckAt,
        );
        if (cursor !== stuckAt) failures = 0;
        stuckAt = cursor;
        const retryMs = retryDelay(failures++);
        const cause = err instanceof DeliveryError ? { reason: err.message } : { err };
        logger.warn({ webhook: hook.name, retryMs, ...cause }, "A webhook could not be delivered");
        await sleep(retryMs, undefined, { signal }).catch(() => {});
      }
    }
  }

  return {
    share: () => ({
      kind: "webhook",
      pending: () => names,
      async perform(name, signal) {
        const hook = hooks.find((each) => each.name === name);
        if (hook) await drive(hook, signal);
      },
    }),
    start() {
      drivers = hooks.map((hook) => {
        const stopping = new AbortController();
        return { stopping, done: drive(hook, stopping.signal) };
      });
    },
    async stop() {
      for (const { stopping } of drivers) stopping.abort();
      const grace = sleep(STOP_GRACE_MS, undefined, { ref: false });
      await Promise.race([Promise.all(drivers.map(({ done }) => done)), grace]);
    },
    async lag() {
      const cursors = await store.read(readDeliveries);
      return new Map(names.map((name) => [name, Math.max(log.head - (cursors.get(name) ?? 0), 0)]));
    },
  };
}

function retryDelay(failures: number): number {
  return Math.round(
    Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS) * (0.75 + Math.random() / 4),
  );
}
