import { setImmediate } from "node:timers/promises";
import { type FleetEvent, isEvent } from "../../domain/event.ts";
import { type EventRange, readEvents, readPruned } from "../../store/events.ts";
import type { Store } from "../../store/store.ts";
import type { EventFilter, EventTestOf } from "./event-filter.ts";
import type { EventLog } from "./event-log.ts";
import { expiredCursor, START } from "./event-log.ts";

export interface EventWindow {
  readonly after?: string | null;
  readonly before?: string | null;
  readonly since?: number | null;
  readonly until?: number | null;
  readonly limit: number;
  readonly fromEnd: boolean;
}

const ROWS_AT_ONCE = 200;
/** How much of the log one query may pass over in search of a rare kind. */
const STRIDE = 5000;
const MOST_INDEXED_IDS = 500;

/** The first or last events between two cursors that pass a filter, oldest first. */
export async function findEvents(
  { log, store, eventTestOf }: { log: EventLog; store: Store; eventTestOf: EventTestOf },
  filter: EventFilter,
  { after, before, since, until, limit, fromEnd }: EventWindow,
): Promise<FleetEvent[]> {
  const passes = eventTestOf(filter);
  const ids = filter.where?.ids;
  const range = {
    after: await log.resolveCursor(after ?? START),
    before: before == null ? log.head + 1 : await log.resolveCursor(before),
    newestFirst: fromEnd,
    since: since ?? undefined,
    until: until ?? undefined,
    kinds: filter.affecting ? ["CAPABILITIES" as const] : (filter.kinds ?? undefined),
    serverIds: ids && ids.length <= MOST_INDEXED_IDS ? ids : undefined,
  };
  if (ids?.length === 0) return [];
  const found: FleetEvent[] = [];
  for await (const event of scan(store, range)) {
    if (await passes(event)) found.push(event);
    if (found.length >= limit) break;
  }
  // Housekeeping may have overtaken the scan.
  if (after != null && after !== START && range.after < (await store.read(readPruned))) {
    throw expiredCursor();
  }
  return fromEnd ? found.reverse() : found;
}

async function* scan(store: Store, range: Omit<EventRange, "limit">): AsyncIterable<FleetEvent> {
  const { newestFirst, serverIds } = range;
  // An index leads straight to a server's events.
  const stride = serverIds ? Infinity : STRIDE;
  let { after, before } = range;
  while (after + 1 < before) {
    const part = newestFirst
      ? { after: Math.max(after, before - stride), before }
      : { after, before: Math.min(before, after + stride) };
    const query = { ...range, ...part, limit: ROWS_AT_ONCE };
    const events = await store.read((db) => readEvents(db, query));
    yield* events.filter(isEvent);
    const stoppedAt = events[ROWS_AT_ONCE - 1]?.cursor;
    if (newestFirst) before = stoppedAt ?? part.after + 1;
    else after = stoppedAt ?? part.before - 1;
    // A long scan must not keep other requests waiting.
    await setImmediate();
  }
}
