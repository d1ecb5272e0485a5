/**
 * A server's state and an event, as the JSON that the store keeps. It has the domain's names, but
 * for two: `summary` is stored as `reading`, and its `shapeId` as `setId`.
 */
import type { LogEntry } from "../domain/event.ts";
import type { ServerState } from "../domain/server.ts";
import type { Tables } from "./tables.ts";

type WithSummary = { readonly summary?: { readonly shapeId: string } };
type WithReading = { readonly reading?: { readonly setId: string } };

export function stateToJson(state: ServerState): string {
  return JSON.stringify(toStored(state));
}

export function stateFromJson(json: string): ServerState {
  return fromStored(JSON.parse(json)) as ServerState;
}

/** Without what its row has in columns, and with a registration that did not change only once. */
export function eventToJson(event: LogEntry): string {
  const { cursor: _cursor, at: _at, kind: _kind, serverId: _id, before, after, ...detail } = event;
  const isSame = before?.registration === after?.registration;
  return JSON.stringify({
    before: before && {
      registration: isSame ? undefined : before.registration,
      state: toStored(before.state),
    },
    after: after && { ...after, state: toStored(after.state) },
    ...detail,
  });
}

export function eventFromRow({ cursor, at, kind, server_id, data }: Tables["events"]): LogEntry {
  const event = { cursor, at, kind, serverId: server_id, ...JSON.parse(data) };
  if (event.before) event.before.registration ??= event.after.registration;
  for (const side of [event.before, event.after]) if (side) side.state = fromStored(side.state);
  return event;
}

// The spreads come last: V8 gives an object that begins with one, and adds to it, a class of its own.
function toStored({ summary, ...state }: WithSummary): WithReading {
  if (!summary) return state;
  const { shapeId, ...rest } = summary;
  return { reading: { setId: shapeId, ...rest }, ...state };
}

function fromStored({ reading, ...state }: WithReading): WithSummary {
  if (!reading) return state;
  const { setId, ...rest } = reading;
  return { summary: { shapeId: setId, ...rest }, ...state };
}
