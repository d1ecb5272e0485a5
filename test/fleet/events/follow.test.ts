import { describe, expect, test, vi } from "vitest";
import { StoreError } from "../../../src/store/errors.ts";
import { startFhir } from "../../support/mock-server.ts";
import { remove } from "../../support/registry.ts";
import { TRANSPORTS } from "../../support/subscribe.ts";
import { codesOf, cursorsOf, FOLLOW, range, startWithFleet, times, touch } from "./setup.ts";

describe.each(TRANSPORTS)("over $transport", ({ subscribe }) => {
  test("a replay runs into live events with no gap, and no cursor means from now", async () => {
    const api = await startWithFleet();
    await touch(api, times(500));
    const live = subscribe(api.url, FOLLOW);
    await expect.poll(() => api.fleet.log.waiting).toBe(1);
    const resumed = subscribe(api.url, FOLLOW, { variables: { after: "7" } });
    for (let round = 0; round < 20; round++) await touch(api, times(5));

    await expect.poll(() => cursorsOf(resumed.events)).toEqual(range(8, 600));
    await expect.poll(() => cursorsOf(live.events)).toEqual(range(501, 600));
  });

  test("fields under an event are loaded afresh", async () => {
    const api = await startWithFleet();
    const { events } = subscribe(api.url, FOLLOW, { variables: { after: "0" } });
    for (const name of ["One", "Two"]) {
      await touch(api, ["a"], { name });
      await expect.poll(() => events.at(-1)?.server).toEqual({ name });
    }
    await remove(api, "a");
    await expect.poll(() => events[2]).toMatchObject({ serverId: "a", server: null });
  });

  test("a failed read ends the subscription, and resuming loses nothing", async () => {
    const api = await startWithFleet();
    await touch(api, times(2));
    const first = subscribe(api.url, FOLLOW, { variables: { after: "0" } });
    await expect.poll(() => first.events).toHaveLength(2);
    const read = vi.spyOn(api.fleet.store, "read").mockRejectedValue(new StoreError("No disk."));
    await touch(api, times(2));
    await expect.poll(() => first.ended).toBe(true);
    read.mockRestore();

    expect([cursorsOf(first.events), codesOf(first)]).toEqual([[1, 2], ["STORE_UNAVAILABLE"]]);
    const second = subscribe(api.url, FOLLOW, { variables: { after: "2" } });
    await expect.poll(() => cursorsOf(second.events)).toEqual([3, 4]);
  });

  test("a subscriber to servers that are up hears of the fall, live and on replay", async () => {
    const mock = await startFhir();
    const api = await startWithFleet({ servers: [`a=${mock.url}`], checkInterval: 0.05 });
    const query =
      'subscription { events(where: { health: [UP] }, after: "0") { ... on HealthEvent { current } } }';
    const live = subscribe(api.url, query);
    await expect.poll(() => live.events).toEqual([{ current: "UP" }]);
    mock.status = 500;

    const both = [{ current: "UP" }, { current: "DOWN" }];
    await expect.poll(() => live.events).toEqual(both);
    const replay = subscribe(api.url, query);
    await expect.poll(() => replay.events).toEqual(both);
  });
});
