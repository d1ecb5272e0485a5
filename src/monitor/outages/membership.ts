import type { HealthState } from "../../domain/health.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import type { Server } from "../../fleet/state/shape-group.ts";

/** One commit's worth of work on an outage. It holds only for a draft of the view as it is now. */
export type Move = (draft: Draft) => void;

/** So that no commit holds up queries for long. */
const SERVERS_A_MOVE = 200;
/** A server can pass between an outage of its host, one that it shares, and one of our network. */
const REMEMBERED = 3;

/** Adds a server to an outage's list and its count, once however often it comes and goes. */
export function countIn(draft: Draft, server: ServerRecord, { id }: Outage): ServerRecord {
  const { countedIn = [] } = server.state.health;
  if (countedIn.includes(id)) return server;
  draft.addToOutage(id, server.key);
  return setHealth(draft, server, { countedIn: [...countedIn, id].slice(-REMEMBERED) });
}

export function setHealth(
  draft: Draft,
  server: ServerRecord,
  changes: Partial<HealthState>,
): ServerRecord {
  const { state } = server;
  return draft.setState(server, { ...state, health: { ...state.health, ...changes } });
}

/** Undefined once no server is left. */
export function forSome(
  servers: Iterable<Server>,
  isLeft: (server: Server) => boolean,
  change: (draft: Draft, server: Server) => void,
): Move | undefined {
  const some: Server[] = [];
  for (const server of servers) if (isLeft(server) && some.push(server) === SERVERS_A_MOVE) break;
  if (some.length === 0) return undefined;
  return (draft) => {
    for (const server of some) change(draft, server);
  };
}
