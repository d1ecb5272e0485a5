/**
 * A server's state and an event, as the JSON that the store keeps. It has the domain's names, but
 * for two: `summary` is stored as `reading`, and its `shapeId` as `setId`.
 */
import type { FleetEvent } from "../domain/event.ts";
import type { ServerState } from "../domain/server.ts";

type WithSummary = { readonly summary?: { readonly shapeId: string } };
type WithReading = { readonly reading?: { readonly setId: string } };

export function stateToJson(state: ServerState): string {
  return JSON.stringify(toStored(state));
}

export function stateFromJson(json: string): ServerState {
  return fromStored(JSON.parse(json)) as ServerState;
}

export function eventToJson({ before, after, ...event }: FleetEvent): string {
  return JSON.stringify({
    ...event,
    before: before && { ...before, state: toStored(before.state) },
    after: after && { ...after, state: toStored(after.state) },
  });
}

export function eventFromJson(json: string): FleetEvent {
  const event = JSON.parse(json);
  for (const side of [event.before, event.after]) if (side) side.state = fromStored(side.state);
  return event;
}

function toStored({ summary, ...state }: WithSummary): WithReading {
  if (!summary) return state;
  const { shapeId, ...rest } = summary;
  return { ...state, reading: { ...rest, setId: shapeId } };
}

function fromStored({ reading, ...state }: WithReading): WithSummary {
  if (!reading) return state;
  const { setId, ...rest } = reading;
  return { ...state, summary: { ...rest, shapeId: setId } };
}
