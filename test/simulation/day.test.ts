import { Piscina } from "piscina";
import { expect, onTestFinished, test, vi } from "vitest";
import { parseOptions } from "../../src/server/config/options.ts";
import { assemble } from "../../src/server/wiring/capgraph.ts";
import * as http from "../../src/server/wiring/http.ts";
import * as compression from "../../src/store/compression.ts";
import { seededRandom } from "../support/random.ts";
import { SOAK } from "../support/soak.ts";
import { startClock } from "./clock.ts";
import { DAWN, HOUR, MINUTE, planDay, SECOND, WATCHED } from "./day.ts";
import { CHAT, startNetwork } from "./network.ts";

const SEED = Number(process.env.TEST_SEED ?? 15);
/** With the default settings: three checks, each a minute after the one before has timed out. */
const SETTLE = 3 * (MINUTE + 30 * SECOND);

test.runIf(SOAK)(
  `a day of a top-heavy fleet, with seed ${SEED}`,
  async () => {
    const random = seededRandom(SEED);
    const day = planDay(random);
    const runUntil = startClock(DAWN);
    const network = startNetwork((url) => {
      day.beginBlip(url, Date.now());
      return day.faultOn(url.href, Date.now())?.how;
    }, random);
    const isBusy = watchThreads();
    const services = await startProduct(day);

    const falselyUp = new Set();
    for (let now = DAWN; now < DAWN + 24 * HOUR; now += 30 * SECOND) {
      await runUntil(now + 30 * SECOND, isBusy);
      for (const id of findFalselyUp(day, services)) falselyUp.add(id);
    }
    if (process.env.SHOW) {
      const hm = (at) => new Date(at).toISOString().slice(11, 19);
      const lines = [
        ...day.faults
          .filter((f) => !["dead", "blip"].includes(f.kind))
          .map((f) => `${hm(f.from)} FAULT ${f.kind} ${f.where} ${f.how} till ${hm(f.to)}`),
        ...(await services.outages.find({ limit: 99 })).map(
          (o) =>
            `${hm(o.openedAt)} OUTAGE ${o.host} ${o.code} ${o.httpStatus} n=${o.serverCount} total=${o.isTotal} till ${o.end && hm(o.end)}`,
        ),
        ...(process.env.SHOW > 1 ? network.messages.map((m) => `${hm(m.at)} >> ${m.text}`) : []),
      ];
      console.log(
        lines.sort().join("\n"),
        [...network.hosts.values()].reduce((n, l) => n + l.starts.length, 0),
        day.faults.filter((f) => f.kind === "blip").length,
      );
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

/** All of it but its sockets, with its default settings. */
async function startProduct({ listed, window }) {
  const wired = vi.spyOn(http, "wireHttp");
  const [start, end] = [window.from, window.to].map((at) => new Date(at).toISOString());
  const capgraph = await assemble(
    parseOptions({
      database: ":memory:",
      logLevel: "error",
      servers: Object.entries(WATCHED).map(([id, url]) => `${id}=${url}`),
      maintenance: [{ servers: ["serviced"], start, end }],
      webhooks: [{ name: "chat", url: CHAT, format: "slack", kinds: ["HEALTH"] }],
    }),
  );
  onTestFinished(capgraph.close);
  const [[{ services }]] = wired.mock.calls;
  await services.registry.import(listed.join("\n"), { tags: [], dryRun: false });
  return services;
}

/** Whether work is under way that takes real time. */
function watchThreads() {
  let running = 0;
  for (const [owner, name] of [
    [Piscina.prototype, "run"],
    [compression, "compress"],
    [compression, "decompress"],
  ]) {
    const real = owner[name];
    vi.spyOn(owner, name).mockImplementation(function (...args) {
      running++;
      return real.apply(this, args).finally(() => running--);
    });
  }
  return () => running > 0;
}

function* findFalselyUp({ faults }, { view, health }) {
  const now = Date.now();
  const up = [...view.byId.values()].filter(({ state }) => state.health.status === "UP");
  for (const { where, from, to } of faults) {
    if (now <= from + SETTLE || now >= to) continue;
    for (const server of up) {
      const { id, baseUrl, fromDirectory } = server.registration;
      const isLate = now - from > (fromDirectory ? HOUR : MINUTE) + SETTLE;
      if (isLate && covers(where, baseUrl) && !health.isStale(server)) yield id;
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
