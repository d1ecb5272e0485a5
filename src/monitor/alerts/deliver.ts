import { setTimeout as sleep } from "node:timers/promises";
import { isEvent, type LogEntry } from "../../domain/event.ts";
import type { Affects } from "../../fleet/apps/affects.ts";
import type { EventTestOf } from "../../fleet/events/event-filter.ts";
import type { EventLog } from "../../fleet/events/event-log.ts";
import type { QueryParts } from "../../fleet/query/conformance.ts";
import { findServers } from "../../fleet/query/find.ts";
import { readProgress, saveProgress, saveStatus } from "../../store/deliveries.ts";
import type { Store } from "../../store/store.ts";
import { createEffectOf } from "./effect.ts";
import { type Memory, memoryJson, parseMemory } from "./news/memory.ts";
import { gatherNews, nextDueAt } from "./news/news.ts";
import { type Lookups, payloadOf } from "./payload.ts";
import type { Provider } from "./provider.ts";
import type { Webhook } from "./webhook.ts";

export interface DeliveryParts extends Lookups, QueryParts {
  readonly store: Store;
  readonly log: EventLog;
  readonly eventTestOf: EventTestOf;
  readonly affects: Affects;
}

export interface Delivered {
  readonly cursor: number;
  /** When something that is held back has to be sent, even if the log has not grown. */
  readonly dueAt?: number;
}

/** News waits until nothing has been added to it for this long. */
const QUIET_MS = 2000;
const LONGEST_GATHERING_MS = 30_000;
/** For a gathering that would otherwise end with half of a host's servers counted. */
const OVERTIME_MS = 30_000;

/**
 * Sends what the webhook is owed, from its stored cursor until it is level with the log. Rejects at
 * the first failure or on an abort; a later call goes on from there. Only one call for a webhook may
 * run at a time.
 */
export async function deliverPending(
  parts: DeliveryParts,
  hook: Webhook,
  signal: AbortSignal,
  onExpired: (count: number) => void,
): Promise<Delivered> {
  const { store, log, eventTestOf } = parts;
  const stored = await store.read((db) => readProgress(db, hook.name));
  let cursor = stored?.cursor ?? log.head;
  let savedMemory = stored?.memory ?? null;
  const memory = hook.provider && parseMemory(savedMemory);
  const effectOf = createEffectOf(parts.affects, hook.filter.affecting);

  async function save({ hasSent = false } = {}): Promise<void> {
    const json = memory ? memoryJson(memory) : null;
    await store.write(async (db) => {
      await saveProgress(db, hook.name, cursor, json === savedMemory ? undefined : json);
      if (hasSent) await saveStatus(db, hook.name, { lastSuccessAt: Date.now() });
    });
    savedMemory = json;
  }

  /** Hands over the entries up to the present head, which it gives back. */
  async function scan(
    after: number,
    take: (entry: LogEntry, passes: boolean) => Promise<void>,
  ): Promise<number> {
    const passes = eventTestOf(hook.filter);
    const { head } = log;
    let reached = after;
    while (reached < head) {
      for (const entry of await log.read(reached)) {
        signal.throwIfAborted();
        await take(entry, await passes(entry));
        reached = entry.cursor;
      }
    }
    return reached;
  }

  async function sendEvents(): Promise<void> {
    cursor = await scan(cursor, async (entry, passes) => {
      if (!passes || !isEvent(entry)) return;
      // The event's time tells it from one with the same cursor in an earlier database.
      await hook.send(
        await payloadOf(entry, { ...parts, effectOf }),
        `${entry.cursor} ${entry.at}`,
      );
      cursor = entry.cursor;
      await save({ hasSent: true });
    });
    await save();
  }

  /** The alerts are stored before any is sent, so that a retry repeats none that has been taken. */
  async function fillOutbox(provider: Provider, memory: Memory): Promise<void> {
    const news = gatherNews(memory, {
      ...parts,
      effectOf,
      countWithShape: (id) => findServers(parts, { ...hook.filter.where, shapes: [id] }).count,
    });
    const deadline = Date.now() + LONGEST_GATHERING_MS;
    let seen = { size: 0, outageSize: 0 };
    let through = await scan(cursor, news.add);
    while (news.size > seen.size) {
      if (Date.now() >= deadline + (news.outageSize > seen.outageSize ? OVERTIME_MS : 0)) break;
      seen = { size: news.size, outageSize: news.outageSize };
      await sleep(QUIET_MS, undefined, { signal });
      through = await scan(through, news.add);
    }
    const now = Date.now();
    const alerts = news.finish(now)[provider.hasIncidents ? "incidents" : "messages"];
    if (alerts.length > 0) memory.outbox = { through, at: now, alerts };
    else cursor = through;
    await save();
  }

  /** The cursor moves with the last alert, so that the lag shows a receiver that refuses. */
  async function emptyOutbox({ gapMs }: Provider, memory: Memory): Promise<void> {
    while (memory.outbox) {
      signal.throwIfAborted();
      const { through, at, alerts } = memory.outbox;
      const id = `${through} ${at} ${alerts.length}`;
      const [alert] = alerts.splice(0, 1);
      const body = alert && hook.bodyOf(alert);
      if (body) await hook.send(body, id);
      if (alerts.length === 0) {
        memory.outbox = undefined;
        cursor = Math.max(cursor, through);
      }
      await save({ hasSent: body !== undefined });
      if (body) await sleep(gapMs, undefined, { signal });
    }
  }

  for (;;) {
    if (hook.provider && memory) await emptyOutbox(hook.provider, memory);
    const expired = log.pruned - cursor;
    if (expired > 0) {
      cursor += expired;
      await save();
      onExpired(expired);
    }
    const dueAt = memory && nextDueAt(memory);
    if (cursor >= log.head && Date.now() < (dueAt ?? Infinity)) return { cursor, dueAt };
    await (hook.provider && memory ? fillOutbox(hook.provider, memory) : sendEvents());
  }
}
