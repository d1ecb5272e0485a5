import { setImmediate } from "node:timers/promises";
import { InputError } from "../../domain/errors.ts";
import { type FleetEvent, isEvent } from "../../domain/event.ts";
import type { EventFilter, EventTestOf } from "./event-filter.ts";
import type { EventLog } from "./event-log.ts";

/** A reader has stalled once it takes `stallTimeout` over one event, with more than this many waiting. */
const STALL_BACKLOG = 1000;

/** The events after a cursor, or else from now on: in order, once each, with no gap. */
export async function follow(
  {
    log,
    eventTestOf,
    stallTimeout,
  }: { log: EventLog; eventTestOf: EventTestOf; stallTimeout: number },
  filter: EventFilter,
  after?: string | null,
): Promise<AsyncIterableIterator<FleetEvent>> {
  const stallMs = stallTimeout * 1000;
  const passes = eventTestOf(filter);
  let cursor = after == null ? log.head : await log.resolveCursor(after);
  const ending = new AbortController();

  async function* events(): AsyncGenerator<FleetEvent, undefined> {
    while (!ending.signal.aborted) {
      const page = await log.read(cursor);
      for (const event of page) {
        cursor = event.cursor;
        if (!isEvent(event) || !(await passes(event))) continue;
        const sentAt = performance.now();
        yield event;
        if (performance.now() - sentAt > stallMs && log.head - cursor > STALL_BACKLOG) {
          const message = `This subscription stopped reading and fell behind. Resume it with after: "${cursor}".`;
          throw new InputError(message, "SUBSCRIBER_STALLED");
        }
      }
      // A long replay must not keep other requests waiting.
      await (log.head > cursor ? setImmediate() : log.grown(cursor, ending.signal));
    }
  }

  const generator = events();
  const iterator: AsyncIterableIterator<FleetEvent> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => generator.next(),
    // A generator that is waiting takes no notice of `return` until it wakes.
    return() {
      ending.abort();
      return generator.return(undefined);
    },
  };
  return iterator;
}
