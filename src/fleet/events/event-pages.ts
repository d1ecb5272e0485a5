import { setImmediate } from "node:timers/promises";
import type { FleetEvent } from "../../domain/event.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { type EventRange, readEvents, readPruned } from "../../store/events.ts";
import { type EventFilter, eventTestOf } from "./event-filter.ts";
import { expiredCursor, START } from "./event-log.ts";

export interface EventWindow {
  readonly after?: string | null;
  readonly before?: string | null;
  readonly limit: number;
  readonly fromEnd: boolean;
}

const ROWS_AT_ONCE = 200;
/** How much of the log one query may pass over in search of a rare kind. */
const STRIDE = 5000;
const MOST_INDEXED_IDS = 500;

/** The first or last events between two cursors that pass a filter, oldest first. */
export async function findEvents(
  fleet: Fleet,
  filter: EventFilter,
  { after, before, limit, fromEnd }: EventWindow,
): Promise<FleetEvent[]> {
  const { log, store } = fleet;
  const passes = eventTestOf(fleet, filter);
  const ids = filter.where?.ids;
  const range = {
    after: await log.resolveCursor(after ?? START),
    before: before == null ? log.head + 1 : await log.resolveCursor(before),
    newestFirst: fromEnd,
    kinds: filter.kinds ?? undefined,
    serverIds: ids && ids.length <= MOST_INDEXED_IDS ? ids : undefined,
  };
  if (ids?.length === 0) return [];
  const found: FleetEvent[] = [];
  for await (const event of scan(fleet, range)) {
    if (await passes(event)) found.push(event);
    if (found.length >= limit) break;
  }
  // Housekeeping may have overtaken the scan.
  if (after != null && after !== START && range.after < (await store.read(readPruned))) {
    throw expiredCursor();
  }
  return fromEnd ? found.reverse() : found;
}

async function* scan(
  { store }: Fleet,
  range: Omit<EventRange, "limit">,
): AsyncIterable<FleetEvent> {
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
    yield* events;
    const stoppedAt = events[ROWS_AT_ONCE - 1]?.cursor;
    if (newestFirst) before = stoppedAt ?? part.after + 1;
    else after = stoppedAt ?? part.before - 1;
    // A long scan must not keep other requests waiting.
    await setImmediate();
  }
}
