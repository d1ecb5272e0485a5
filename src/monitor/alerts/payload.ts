import type { OnError } from "../../domain/errors.ts";
import type { FleetEvent } from "../../domain/event.ts";
import type { Comparisons } from "../../fleet/statements/comparisons.ts";
import { StoreError } from "../../store/errors.ts";

type CapabilitiesEvent = FleetEvent & { kind: "CAPABILITIES" };

/** The capabilities that an event added and removed. */
export type ChangesOf = (
  event: CapabilitiesEvent,
) => Promise<Record<"added" | "removed", readonly string[]>>;

/** Keeps a payload near the 20 kB that Standard Webhooks recommends. */
const MAX_LISTED = 100;

/** The body of a JSON webhook. */
export async function payloadOf(event: FleetEvent, changesOf: ChangesOf): Promise<object> {
  return {
    type: `${event.kind.toLowerCase()}.changed`,
    timestamp: new Date(event.at).toISOString(),
    data: {
      cursor: String(event.cursor),
      server: serverOf(event),
      ...(await detailOf(event, changesOf)),
    },
  };
}

/** As it was registered at the time of the event. */
export function serverOf({ serverId, after, before }: FleetEvent): {
  id: string;
  name?: string;
  baseUrl?: string;
  tags: readonly string[];
} {
  const { name, baseUrl, tags = [] } = (after ?? before)?.registration ?? {};
  return { id: serverId, name, baseUrl, tags };
}

/** A statement that can no longer be read gives no lists, rather than hold up every later event. */
export function createChangesOf(comparisons: Comparisons, onError: OnError): ChangesOf {
  return ({ serverKey, previousDocumentId, documentId }) =>
    comparisons.changesBetween(serverKey, previousDocumentId, documentId).catch((error) => {
      if (error instanceof StoreError) throw error;
      onError(error);
      return { added: [], removed: [] };
    });
}

async function detailOf(event: FleetEvent, changesOf: ChangesOf): Promise<object> {
  if (event.kind === "REGISTRY") return { change: event.change };
  if (event.kind === "HEALTH")
    return { previous: event.previous, current: event.current, reason: event.reason };
  const { added, removed } = await changesOf(event);
  return {
    breaking: event.breaking,
    added: added.slice(0, MAX_LISTED),
    addedCount: added.length,
    removed: removed.slice(0, MAX_LISTED),
    removedCount: removed.length,
  };
}
