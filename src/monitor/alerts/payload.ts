import type { FleetEvent } from "../../domain/event.ts";
import { changesBetween } from "../../fleet/statements/comparisons.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { StoreError } from "../../store/errors.ts";

type CapabilitiesEvent = FleetEvent & { kind: "CAPABILITIES" };

/** Keeps a payload near the 20 kB that Standard Webhooks recommends. */
const MAX_LISTED = 100;

/** The body of a JSON webhook. */
export async function payloadOf(fleet: Fleet, event: FleetEvent): Promise<object> {
  return {
    type: `${event.kind.toLowerCase()}.changed`,
    timestamp: new Date(event.at).toISOString(),
    data: {
      cursor: String(event.cursor),
      server: serverOf(event),
      ...(await detailOf(fleet, event)),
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
export function capabilityChangesOf(
  fleet: Fleet,
  event: CapabilitiesEvent,
): Promise<Record<"added" | "removed", readonly string[]>> {
  return changesBetween(fleet, event.serverKey, event.previousDocumentId, event.documentId).catch(
    (error) => {
      if (error instanceof StoreError) throw error;
      fleet.onError(error);
      return { added: [], removed: [] };
    },
  );
}

async function detailOf(fleet: Fleet, event: FleetEvent): Promise<object> {
  if (event.kind === "REGISTRY") return { change: event.change };
  if (event.kind === "HEALTH")
    return { previous: event.previous, current: event.current, reason: event.reason };
  const { added, removed } = await capabilityChangesOf(fleet, event);
  return {
    breaking: event.breaking,
    added: added.slice(0, MAX_LISTED),
    addedCount: added.length,
    removed: removed.slice(0, MAX_LISTED),
    removedCount: removed.length,
  };
}
