import { followEvents } from "../../../library/follow-events.ts";
import { type Service, ServiceError } from "../../client/service.ts";
import { graphql } from "../../generated/gql.ts";
import type {
  WatchEventsSubscription,
  WatchEventsSubscriptionVariables,
} from "../../generated/graphql.ts";
import { note } from "../../terminal/output.ts";

export type WatchedEvent = WatchEventsSubscription["events"];

const EVENTS = graphql(`
  subscription WatchEvents($where: ServerFilter, $kinds: [EventKind!]) {
    events(where: $where, kinds: $kinds) {
      __typename
      cursor
      at
      serverId
      ... on HealthEvent { previous current reason server { health { stale flapping } } }
      ... on CapabilitiesEvent { changes { breaking added removed } }
      ... on RegistryEvent { change }
    }
  }
`);

/** The events after a cursor, or from now. `onPlace` is told each cursor that has been dealt with. */
export async function* eventsAfter(
  service: Service,
  { after, ...variables }: WatchEventsSubscriptionVariables & { after?: string },
  onPlace: (cursor: string) => void,
): AsyncGenerator<WatchedEvent> {
  let state: "new" | "watching" | "lost" = "new";
  const results = followEvents(service, EVENTS, {
    variables,
    after,
    onConnect(cursor) {
      note(`${state === "new" ? `Watching ${service.url}` : "Resumed"} after cursor ${cursor}.`);
      state = "watching";
      onPlace(cursor);
    },
    onRetry(cause) {
      // A wrong address is an error, and not an endless wait.
      if (cause instanceof ServiceError && (state === "new" || !cause.isPassing)) throw cause;
      if (state !== "watching") return;
      note("The connection was lost. Trying again until it is back.");
      state = "lost";
    },
  });
  for await (const { data, cursor } of results) {
    yield data.events;
    onPlace(cursor);
  }
}
