import { setTimeout } from "node:timers/promises";
import { type Service, ServiceError } from "../../client/service.ts";
import { graphql } from "../../generated/gql.ts";
import type {
  WatchEventsSubscription,
  WatchEventsSubscriptionVariables,
} from "../../generated/graphql.ts";
import { note } from "../../terminal/output.ts";

export type WatchedEvent = WatchEventsSubscription["events"];

const LATEST = graphql(`
  query LatestCursor {
    events(last: 1) { pageInfo { endCursor } }
  }
`);

const EVENTS = graphql(`
  subscription WatchEvents($where: ServerFilter, $kinds: [EventKind!], $after: String!) {
    events(where: $where, kinds: $kinds, after: $after) {
      __typename
      cursor
      at
      serverId
      ... on HealthEvent { previous current reason }
      ... on CapabilitiesEvent { changes { breaking added removed } }
      ... on RegistryEvent { change }
    }
  }
`);

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;

/** "From now", as a cursor: a watch that is cut before its first event can resume from it. */
export async function latestCursor(service: Service): Promise<string> {
  const { events } = await service.request(LATEST, {});
  return events.pageInfo.endCursor ?? "0";
}

/** The events after a cursor, once each, over as many connections as it takes. */
export async function* eventsAfter(
  service: Service,
  start: WatchEventsSubscriptionVariables,
): AsyncGenerator<WatchedEvent> {
  let { after } = start;
  let pauseMs = FIRST_PAUSE_MS;
  let isLost = false;
  for (;;) {
    const triedAt = Date.now();
    try {
      const results = await service.subscribe(EVENTS, { ...start, after });
      note(`${isLost ? "Resumed" : `Watching ${service.url}`} after cursor ${after}.`);
      isLost = false;
      for await (const { events: event } of results) {
        after = event.cursor;
        pauseMs = FIRST_PAUSE_MS;
        yield event;
      }
    } catch (error) {
      if (!(error instanceof ServiceError && error.isPassing)) throw error;
    }
    if (!isLost) note("The connection was lost. Trying again until it is back.");
    isLost = true;
    if (Date.now() - triedAt > LONGEST_PAUSE_MS) pauseMs = FIRST_PAUSE_MS;
    await setTimeout(pauseMs * (0.5 + Math.random() / 2));
    pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
  }
}
