import { expect, test } from "vitest";
import { seededRandom } from "../support/random.ts";
import { SOAK } from "../support/soak.ts";
import { DAWN, HOUR, MINUTE, SECOND } from "./clock.ts";
import { planDay, WATCHED } from "./day.ts";
import { startSimulation } from "./simulation.ts";

const SEED = Number(process.env.TEST_SEED ?? 15);
/** With the default settings: three checks, each a minute after the one before has timed out. */
const SETTLE = 3 * (MINUTE + 30 * SECOND);

test.runIf(SOAK)(
  `a day of a top-heavy fleet, with seed ${SEED}`,
  async () => {
    const random = seededRandom(SEED);
    const day = planDay(random);
    const [start, end] = [day.window.from, day.window.to].map((at) => new Date(at).toISOString());
    const { services, network, run } = await startSimulation({
      random,
      listed: day.listed,
      servers: Object.entries(WATCHED).map(([id, url]) => `${id}=${url}`),
      maintenance: [{ servers: ["serviced"], start, end }],
      fault(url) {
        day.beginBlip(url, Date.now());
        return day.faultOn(url.href, Date.now())?.how;
      },
    });

    const falselyUp = new Set();
    while (Date.now() < DAWN + 24 * HOUR) {
      await run(30 * SECOND);
      for (const id of findFalselyUp(day, services)) falselyUp.add(id);
    }

    expect.soft([...falselyUp]).toEqual([]);
    expect.soft(await unexplainedEvents(day, services)).toEqual([]);
    await expectEachToldOnce(day, network.messages, services);
    expectLimitsKept(network.hosts);
    const isLive = ({ registration }) => !day.faultOn(`${registration.baseUrl}/`, Date.now());
    const live = [...services.view.byId.values()].filter(isLive);
    expect(new Set(live.map(({ state }) => state.health.status))).toEqual(new Set(["UP"]));
    expect(day.faults.filter(({ kind }) => kind === "blip").length).toBeGreaterThan(50);
  },
  300_000,
);

function* findFalselyUp({ faults }, { view, health }) {
  const now = Date.now();
  const up = [...view.byId.values()].filter(({ state }) => state.health.status === "UP");
  for (const { where, from, to } of faults) {
    if (now <= from + SETTLE || now >= to) continue;
    for (const server of up) {
      const { id, baseUrl, fromDirectory } = server.registration;
      const isLate = now - from > (fromDirectory ? HOUR : MINUTE) + SETTLE;
      if (isLate && covers(where, baseUrl) && !health.isStale(server, Date.now())) yield id;
    }
  }
}

const covers = (where, baseUrl) => baseUrl.startsWith(where) || where === `${baseUrl}/`;

/** Bad news of a server that had no fault but a blip. */
async function unexplainedEvents({ faults }, { events }) {
  const all = await events.page({ kinds: ["HEALTH"] }, { limit: Infinity, fromEnd: false });
  const isExplained = ({ at, after }) =>
    faults.some(
      ({ kind, where, from, to }) =>
        kind !== "blip" &&
        covers(where, after.registration.baseUrl) &&
        at >= from &&
        at <= to + SETTLE,
    );
  return all
    .filter((event) => !["UP", "PAUSED"].includes(event.current) && !isExplained(event))
    .map(({ at, serverId, reason }) => [new Date(at), serverId, reason]);
}

async function expectEachToldOnce({ faults }, messages, { outages }) {
  const recorded = await outages.find({ limit: 1000 });
  // The first minutes tell of the servers that were dead from the start.
  const untold = new Set(messages.filter(({ at }) => at > DAWN + HOUR));
  function told(subject, from, to) {
    const about = [...untold].filter(
      ({ at, text }) => at >= from && at < to && text.includes(subject),
    );
    for (const message of about) untold.delete(message);
    return about.length;
  }
  for (const fault of faults) {
    const { kind, host, from, to } = fault;
    if (!["outage", "network", "lone", "serviced"].includes(kind)) continue;
    const subject = { network: "network", serviced: "serviced", lone: "h9" }[kind] ?? host;
    const own = recorded.filter(
      (each) => each.host === host && each.start >= from && each.start < to,
    );
    expect
      .soft({
        ...fault,
        outages: kind === "serviced" ? 0 : own.length,
        begun: told(subject, from, to),
        ended: told(subject, to, to + HOUR),
      })
      .toEqual({
        ...fault,
        outages: Number(kind === "outage" || kind === "network"),
        begun: 1,
        ended: 1,
      });
  }
  // DOWN, UP and DOWN again; then that it flaps, and nothing of its other 16 changes.
  expect.soft(told("flaps", DAWN + 3 * HOUR, DAWN + 6 * HOUR)).toBe(4);
  expect.soft([...untold]).toEqual([]);
}

function expectLimitsKept(hosts) {
  const loads = [...hosts.values()];
  const shortestForEleven = loads.flatMap(({ starts }) =>
    starts.slice(10).map((start, at) => start - starts[at]),
  );
  expect(Math.max(...loads.map(({ mostOpen }) => mostOpen))).toBe(4);
  expect(shortestForEleven.reduce((least, each) => Math.min(least, each))).toBe(SECOND);
}
