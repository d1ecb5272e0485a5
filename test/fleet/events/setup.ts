import { vi } from "vitest";
import * as wiring from "../../../src/server/wiring/fleet.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { newDatabase } from "../../support/database.ts";
import { freePort } from "../../support/ports.ts";
import { LOOPBACK } from "../../support/registry.ts";

/** The whole product, with the fleet inside it. */
export async function startWithFleet(options = {}) {
  const wireFleet = vi.spyOn(wiring, "wireFleet");
  const api = await startCapgraph({ ...LOOPBACK, ...options });
  const [{ store }] = wireFleet.mock.lastCall;
  return { ...api, fleet: { ...wireFleet.mock.results.at(-1).value, store } };
}

/** A service whose `restart` raises events for these ids while no client can hear of them. */
export async function startRestartable(options = {}) {
  const [database, port] = await Promise.all([newDatabase(), freePort()]);
  const api = await startWithFleet({ ...options, database, port });
  async function restart(ids, whileDown = () => {}) {
    await api.close();
    const elsewhere = await startWithFleet({ database });
    await touch(elsewhere, ids);
    await elsewhere.close();
    await whileDown();
    Object.assign(api, await startWithFleet({ ...options, database, port }));
  }
  return Object.assign(api, { restart });
}

/** Raises one registry event for each id, in one commit. Nothing is fetched. */
export function touch({ fleet }, ids, fields = {}) {
  return fleet.ledger.commit((draft) => {
    for (const id of ids) {
      const known = draft.get(id);
      const registration = { id, name: id, managedBy: "API", healthCheck: { paused: true } };
      if (known) draft.change(known, { ...registration, ...fields });
      else draft.add({ ...registration, ...fields });
    }
  });
}

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
export const times = (count, id = "a") => Array(count).fill(id);
export const cursorsOf = (events) => events.map(({ cursor }) => Number(cursor));
export const codesOf = ({ errors = [] }) => errors.map(({ extensions }) => extensions?.code);

export const FOLLOW = `subscription ($where: ServerFilter, $kinds: [EventKind!], $after: String) {
  events(where: $where, kinds: $kinds, after: $after) { __typename cursor serverId server { name } }
}`;

export const PAGE = `query ($where: ServerFilter, $kinds: [EventKind!], $first: Int, $after: String, $last: Int, $before: String) {
  events(where: $where, kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {
    nodes { __typename cursor serverId }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
}`;

export async function pageCursors(api, variables = {}) {
  return cursorsOf((await api.query(PAGE, variables)).events.nodes);
}
