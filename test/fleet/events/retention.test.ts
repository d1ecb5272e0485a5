import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { tidy } from "../../../src/fleet/housekeeping.ts";
import { newDatabase } from "../../support/database.ts";
import { startFhir } from "../../support/mock-server.ts";
import { refresh, register, remove } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";
import { subscribeOverWs, TRANSPORTS } from "../../support/subscribe.ts";
import {
  codesOf,
  cursorsOf,
  FOLLOW,
  PAGE,
  pageCursors,
  startWithFleet,
  times,
  touch,
} from "./setup.ts";

const TABLES = ["registrations", "states", "histories", "documents", "revisions"];
const rowsOf = ({ fleet }, table) =>
  fleet.store.read((db) => db.selectFrom(table).selectAll().execute());

/** A time after all that has happened, and before all that is to come. */
async function moment() {
  await setTimeout(3);
  const now = Date.now();
  await setTimeout(3);
  return now;
}

test("a cursor expires only once an event after it is gone, and 0 never does", async () => {
  const api = await startWithFleet();
  await touch(api, times(4500));
  const cutoff = await moment();
  await touch(api, times(2));
  await tidy(api.fleet, cutoff);

  expect(await rowsOf(api, "events")).toHaveLength(2);
  for (const variables of [{}, { last: 5 }, { after: "0" }, { after: "4500" }]) {
    expect(await pageCursors(api, variables)).toEqual([4501, 4502]);
  }
  expect(codesOf(await api.request(PAGE, { after: "4499" }))).toEqual(["CURSOR_EXPIRED"]);
  for (const { subscribe } of TRANSPORTS) {
    const from = (after) => subscribe(api.url, FOLLOW, { variables: { after } });
    const [start, edge, late] = ["0", "4500", "4499"].map(from);
    await expect.poll(() => cursorsOf(start.events)).toEqual([4501, 4502]);
    await expect.poll(() => cursorsOf(edge.events)).toEqual([4501, 4502]);
    await expect.poll(() => codesOf(late)).toEqual(["CURSOR_EXPIRED"]);
  }
});

test("an old event behind a newer one stays, so the log has no gap", async () => {
  const api = await startWithFleet();
  await touch(api, times(4));
  await api.fleet.store.write((db) =>
    db.updateTable("events").set({ at: 1 }).where("cursor", "in", [1, 3]).execute(),
  );
  await tidy(api.fleet, 2);

  expect(await pageCursors(api)).toEqual([2, 3, 4]);
});

test("housekeeping runs by itself, and cursors go on after a restart with an empty log", async () => {
  const database = await newDatabase();
  const first = await startWithFleet({ database, eventRetention: "200ms" });
  await touch(first, times(3));
  await expect.poll(() => pageCursors(first)).toEqual([]);
  await first.close();

  const second = await startWithFleet({ database, eventRetention: "365d" });
  const resumed = subscribeOverWs(second.url, FOLLOW, { variables: { after: "3" } });
  await touch(second, ["a"]);
  await expect.poll(() => cursorsOf(resumed.events)).toEqual([4]);
  expect(codesOf(await second.request(PAGE, { after: "2" }))).toEqual(["CURSOR_EXPIRED"]);
});

test("a removed server is purged and its shape follows, but one that may return stays", async () => {
  const [database, dropped, removed] = await Promise.all([
    newDatabase(),
    startFhir(),
    startFhir(statement([resource("Device")])),
  ]);
  const first = await startWithFleet({ database, servers: [`dropped=${dropped.url}`] });
  await refresh(first, "dropped");
  await first.close();
  const api = await startWithFleet({ database });
  await register(api, { id: "removed", baseUrl: removed.url });
  await refresh(api, "removed");
  const beforeRemoval = await moment();
  await remove(api, "removed");
  const keysIn = async (table) => [
    ...new Set((await rowsOf(api, table)).map((row) => row.server_key)),
  ];
  const [kept, gone] = (await keysIn("registrations")).sort();

  await tidy(api.fleet, beforeRemoval);
  expect((await keysIn("documents")).sort()).toEqual([kept, gone]);

  await tidy(api.fleet, await moment());
  for (const table of TABLES) expect(await keysIn(table), table).not.toContain(gone);
  expect(await keysIn("documents")).toEqual([kept]);
  expect(await rowsOf(api, "capability_sets")).toHaveLength(2);

  await tidy(api.fleet, await moment());
  const shapes = await rowsOf(api, "capability_sets");
  expect(shapes.map(({ data }) => data.includes("Device"))).toEqual([false]);
});

test("a shape that comes back into use gets its whole retention again", async () => {
  const [api, mock] = await Promise.all([startWithFleet(), startFhir()]);
  const become = (type) => {
    mock.statement = statement([resource(type)]);
    return refresh(api, "a");
  };
  await register(api, { id: "a", baseUrl: mock.url });
  await become("Patient");
  await become("Device");
  await tidy(api.fleet, 0);
  const cutoff = await moment();
  await become("Patient");
  await become("Device");
  await tidy(api.fleet, cutoff);

  expect(await rowsOf(api, "capability_sets")).toHaveLength(2);
});
