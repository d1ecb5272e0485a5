import { setTimeout as sleep } from "node:timers/promises";
import { type FleetEvent, isEvent } from "../../domain/event.ts";
import type { EventTestOf } from "../../fleet/events/event-filter.ts";
import type { EventLog } from "../../fleet/events/event-log.ts";
import { advanceDelivery, readDeliveries } from "../../store/deliveries.ts";
import type { Store } from "../../store/store.ts";
import { type ChangesOf, payloadOf } from "./payload.ts";
import { createChatMessage } from "./slack.ts";
import type { Webhook } from "./webhook.ts";

/**
 * Sends what the webhook is owed, from its stored cursor until it is level with the log, and
 * resolves with that cursor. Rejects at the first failure or on an abort; a later call goes on from
 * there. Only one call for a webhook may run at a time.
 */
export type DeliverPending = (hook: Webhook, signal: AbortSignal) => Promise<number>;

export interface DeliveryParts {
  readonly store: Store;
  readonly log: EventLog;
  readonly eventTestOf: EventTestOf;
  readonly changesOf: ChangesOf;
}

/** A chat message waits until nothing has been added to it for this long. */
const QUIET_MS = 2000;
const LONGEST_GATHERING_MS = 30_000;

export function createDelivery(
  { store, log, eventTestOf, changesOf }: DeliveryParts,
  onExpired: (hook: Webhook, count: number) => void,
): DeliverPending {
  const save = (hook: Webhook, cursor: number) =>
    store.write((db) => advanceDelivery(db, hook.name, cursor));

  /** Hands over the webhook's events up to the present head, which it gives back. */
  async function scan(
    hook: Webhook,
    after: number,
    signal: AbortSignal,
    take: (event: FleetEvent) => unknown,
  ): Promise<number> {
    const passes = eventTestOf(hook.filter);
    const { head } = log;
    let cursor = after;
    while (cursor < head) {
      for (const event of await log.read(cursor)) {
        signal.throwIfAborted();
        if (isEvent(event) && (await passes(event))) await take(event);
        cursor = event.cursor;
      }
    }
    return cursor;
  }

  function sendEach(hook: Webhook, after: number, signal: AbortSignal): Promise<number> {
    return scan(hook, after, signal, async (event) => {
      await hook.send(await payloadOf(event, changesOf), event);
      await save(hook, event.cursor);
    });
  }

  async function sendChatMessage(
    hook: Webhook,
    after: number,
    signal: AbortSignal,
  ): Promise<number> {
    const message = createChatMessage();
    const deadline = Date.now() + LONGEST_GATHERING_MS;
    let cursor = await scan(hook, after, signal, message.add);
    let seen: FleetEvent | undefined;
    while (message.last !== seen && Date.now() < deadline) {
      seen = message.last;
      await sleep(QUIET_MS, undefined, { signal });
      cursor = await scan(hook, cursor, signal, message.add);
    }
    if (message.last) await hook.send(await message.payload(changesOf), message.last);
    return cursor;
  }

  const senders: Record<Webhook["format"], typeof sendEach> = {
    json: sendEach,
    slack: sendChatMessage,
  };

  return async (hook, signal) => {
    const stored = (await store.read(readDeliveries)).get(hook.name) ?? log.head;
    let cursor = Math.max(stored, log.pruned);
    if (cursor > stored) {
      await save(hook, cursor);
      onExpired(hook, cursor - stored);
    }
    while (cursor < log.head) {
      cursor = await senders[hook.format](hook, cursor, signal);
      await save(hook, cursor);
    }
    return cursor;
  };
}
