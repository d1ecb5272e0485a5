import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { beginDeliveries, readDeliveries } from "../../store/deliveries.ts";
import type { JobType } from "../jobs/job-type.ts";
import { createDelivery, type DeliveryParts } from "./deliver.ts";
import { DeliveryError, type Webhook } from "./webhook.ts";

export interface Alerts {
  /** One job for each webhook, which delivers until it is aborted. */
  readonly deliveries: JobType;
  /** How many events of the log each webhook has yet to go through, by its name. */
  lag(): Promise<Map<string, number>>;
}

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;

/** A webhook that the store has not seen before is owed the events from now on. */
export async function openAlerts(
  parts: DeliveryParts,
  hooks: readonly Webhook[],
  logger: Logger,
): Promise<Alerts> {
  const { store, log } = parts;
  const names = hooks.map(({ name }) => name);
  if (names.length > 0)
    await store.write((db, counters) => beginDeliveries(db, names, counters.last_event));
  const deliverPending = createDelivery(parts, ({ name }, count) =>
    logger.warn(
      { webhook: name, count },
      "Events passed the log's retention before a webhook took them",
    ),
  );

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
    deliveries: {
      kind: "webhook",
      pending: () => names,
      async perform(name, signal) {
        const hook = hooks.find((each) => each.name === name);
        if (hook) await drive(hook, signal);
      },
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
