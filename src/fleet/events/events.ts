import type { FleetEvent } from "../../domain/event.ts";
import type { Store } from "../../store/store.ts";
import type { EventFilter, EventTestOf } from "./event-filter.ts";
import type { EventLog } from "./event-log.ts";
import { type EventWindow, findEvents } from "./event-pages.ts";
import { type Following, follow } from "./follow.ts";

/** The log as a client reads it: through a filter, by the page or as it grows. */
export interface Events {
  page(filter: EventFilter, window: EventWindow): Promise<FleetEvent[]>;
  follow(filter: EventFilter, after?: string | null): Promise<Following>;
}

export function createEvents(parts: {
  log: EventLog;
  store: Store;
  eventTestOf: EventTestOf;
  /** In seconds. */
  stallTimeout: number;
}): Events {
  return {
    page: (filter, window) => findEvents(parts, filter, window),
    follow: (filter, after) => follow(parts, filter, after),
  };
}
