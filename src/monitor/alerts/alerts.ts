import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { InputError } from "../../domain/errors.ts";
import type { EventLog } from "../../fleet/events/event-log.ts";
import {
  beginDeliveries,
  type DeliveryStatus,
  readDeliveries,
  saveStatus,
} from "../../store/deliveries.ts";
import type { JobType } from "../jobs/job-type.ts";
import { type Delivered, type DeliveryParts, deliverPending } from "./deliver.ts";
import { DeliveryError } from "./post.ts";
import { checked, type Webhook } from "./webhook.ts";

export interface Alerts {
  /** One job for each webhook, which delivers until it is aborted. */
  readonly deliveries: JobType;
  /** From the store, so it is the same whichever node delivers. */
  webhooks(): Promise<WebhookStatus[]>;
}

export interface WebhookStatus extends DeliveryStatus, Pick<Webhook, "name" | "format"> {
  /** How many events of the log it has yet to go through. */
  readonly lag: number;
}

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
const OWN_FAULT = "capgraph could not prepare the message. Its log has the cause.";

/** A webhook that the store has not seen before is owed the events from now on. */
export async function openAlerts(
  parts: DeliveryParts,
  hooks: readonly Webhook[],
  logger: Logger,
): Promise<Alerts> {
  const { store, log, eventTestOf } = parts;
  for (const hook of hooks) checkFilter(eventTestOf, hook, logger);
  const names = hooks.map(({ name }) => name);
  if (names.length > 0)
    await store.write((db, counters) => beginDeliveries(db, names, counters.last_event));

  async function drive(hook: Webhook, signal: AbortSignal): Promise<void> {
    const webhook = hook.name;
    const onExpired = (count: number): void =>
      logger.warn(
        { webhook, count },
        "Events passed the log's retention before a webhook took them",
      );
    let failures = 0;
    let stuckSince: number | undefined;
    while (!signal.aborted) {
      try {
        const delivered = await deliverPending(parts, hook, signal, onExpired);
        if (failures > 0) logger.info({ webhook }, "A webhook has caught up");
        failures = 0;
        await moreToSend(log, delivered, signal);
      } catch (err) {
        if (signal.aborted) return;
        const refusal = err instanceof DeliveryError ? err : undefined;
        // Only failures of the same message lengthen the wait.
        const reason = refusal?.message ?? (err instanceof InputError ? err.message : undefined);
        const lastSuccessAt = await noteFailure(webhook, reason ?? OWN_FAULT).catch(
          () => stuckSince,
        );
        if (lastSuccessAt !== stuckSince) failures = 0;
        stuckSince = lastSuccessAt;
        const retryMs = Math.max(retryDelay(failures++), refusal?.retryAfterMs ?? 0);
        const cause = reason ? { reason } : { err };
        logger.warn({ webhook, retryMs, ...cause }, "A webhook could not be delivered");
        await sleep(retryMs, undefined, { signal }).catch(() => {});
      }
    }
  }

  /** Gives the time of the last success. */
  function noteFailure(name: string, message: string): Promise<number | undefined> {
    return store.write(async (db) => {
      await saveStatus(db, name, { lastError: { at: Date.now(), message } });
      return (await readDeliveries(db)).get(name)?.lastSuccessAt;
    });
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
    async webhooks() {
      const deliveries = await store.read(readDeliveries);
      return hooks.map(({ name, format }) => {
        const { cursor = 0, ...status } = deliveries.get(name) ?? {};
        return { name, format, ...status, lag: Math.max(log.head - cursor, 0) };
      });
    },
  };
}

/** An app may be stored only once the service runs, so a missing one does not stop the start. */
function checkFilter(
  eventTestOf: DeliveryParts["eventTestOf"],
  { name, filter }: Webhook,
  logger: Logger,
): void {
  const { affecting, ...rest } = filter;
  checked(`webhooks.${name}.where`, () => eventTestOf(rest));
  try {
    checked(`webhooks.${name}.affecting`, () => eventTestOf({ affecting }));
  } catch (error) {
    if (!affecting || !("app" in affecting)) throw error;
    logger.warn(
      { webhook: name },
      `${(error as Error).message} Until then, the webhook holds its events.`,
    );
  }
}

async function moreToSend(
  log: EventLog,
  { cursor, dueAt }: Delivered,
  signal: AbortSignal,
): Promise<void> {
  if (dueAt === undefined || signal.aborted) return log.grown(cursor, signal);
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const timer = setTimeout(stop, dueAt - Date.now());
  signal.addEventListener("abort", stop);
  await log.grown(cursor, waiting.signal);
  signal.removeEventListener("abort", stop);
  clearTimeout(timer);
}

function retryDelay(failures: number): number {
  return Math.round(
    Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS) * (0.75 + Math.random() / 4),
  );
}
