import type { HealthState } from "../../domain/health.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../../fleet/state/draft.ts";

/** Adds a server to an outage's list and its count, once however often it comes and goes. */
export function countIn(draft: Draft, server: ServerRecord, { id }: Outage): ServerRecord {
  if (server.state.health.countedIn === id) return server;
  draft.addToOutage(id, server.key);
  return setHealth(draft, server, { countedIn: id });
}

export function setHealth(
  draft: Draft,
  server: ServerRecord,
  changes: Partial<HealthState>,
): ServerRecord {
  const { state } = server;
  return draft.setState(server, { ...state, health: { ...state.health, ...changes } });
}
