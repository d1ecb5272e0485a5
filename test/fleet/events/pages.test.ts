import { expect, test, vi } from "vitest";
import { codesOf, cursorsOf, PAGE, pageCursors, range, startWithFleet, touch } from "./setup.ts";

/** Every event is of the server "common", but for those at these cursors. */
async function startWithLog(length, rare = []) {
  const api = await startWithFleet();
  await touch(
    api,
    range(1, length).map((cursor) => (rare.includes(cursor) ? "rare" : "common")),
  );
  return api;
}

test("pages forward and back give the whole log once", async () => {
  const api = await startWithLog(750);
  const [forward, back] = [[], []];
  for (let info = { hasNextPage: true }; info.hasNextPage; ) {
    const { events } = await api.query(PAGE, { first: 250, after: info.endCursor });
    forward.push(cursorsOf(events.nodes));
    info = events.pageInfo;
  }
  for (let info = { hasPreviousPage: true }; info.hasPreviousPage; ) {
    const { events } = await api.query(PAGE, { last: 400, before: info.startCursor });
    back.push(cursorsOf(events.nodes));
    info = events.pageInfo;
  }

  expect(forward).toEqual([range(1, 250), range(251, 500), range(501, 750)]);
  expect(back).toEqual([range(351, 750), range(1, 350)]);
  expect(await pageCursors(api, { after: "3", before: "7" })).toEqual([4, 5, 6]);
  expect(await pageCursors(api, { after: "3", before: "7", last: 2 })).toEqual([5, 6]);
  expect(await pageCursors(api, { first: 0 })).toEqual([]);
});

test("a filter finds rare events in a long log, and ids need no scan", async () => {
  const rare = [1, 200, 201, 4999, 5000, 5001, 5200];
  const api = await startWithLog(5200, rare);
  for (const size of [{ first: 10 }, { last: 10 }]) {
    expect(await pageCursors(api, { where: { name: "rare" }, ...size })).toEqual(rare);
  }
  const read = vi.spyOn(api.fleet.store, "read");
  expect(await pageCursors(api, { where: { ids: ["rare"] } })).toEqual(rare);
  expect(read).toHaveBeenCalledTimes(1);
  expect(await pageCursors(api, { where: { ids: [] } })).toEqual([]);
});

test("a rare kind is found on each side of a scan's stride", async () => {
  const api = await startWithFleet();
  const rare = [2, 3, 4, 4999, 5000, 5001, 5002];
  await touch(api, ["a"]);
  await api.fleet.ledger.commit((draft) => {
    const server = draft.get("a");
    const health = { kind: "HEALTH", previous: "UP", current: "DOWN", reason: "" };
    for (const cursor of range(2, 5002)) {
      if (rare.includes(cursor)) draft.emit(server, server, health);
      else draft.change(server, server.registration);
    }
  });

  expect(await pageCursors(api, { kinds: ["HEALTH"] })).toEqual(rare);
  expect(await pageCursors(api, { kinds: ["HEALTH"], last: 10 })).toEqual(rare);
});

test.each([
  [{ after: "yesterday" }, "BAD_USER_INPUT"],
  [{ before: "-1" }, "BAD_USER_INPUT"],
  [{ first: 1, last: 1 }, "BAD_USER_INPUT"],
  [{ where: { supports: ["Patient.reed"] } }, "BAD_USER_INPUT"],
  [{ after: "4" }, "CURSOR_UNKNOWN"],
])("%j is refused with %s", async (variables, code) => {
  const api = await startWithLog(3);
  expect(codesOf(await api.request(PAGE, variables))).toEqual([code]);
});
