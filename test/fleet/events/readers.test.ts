import { once } from "node:events";
import { request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { SOAK } from "../../support/soak.ts";
import { subscribeOverWs } from "../../support/subscribe.ts";
import { range, startWithFleet, times, touch } from "./setup.ts";

const SMALL = "subscription { events { cursor } }";
/** 4 kB an event, so that the system's socket buffers cannot hide a reader that has stopped. */
const LARGE = `subscription { events { cursor ${"x".repeat(4000)}: serverId } }`;

/** Bare clients, which can stop reading their sockets. */
function openSse(url, query) {
  const headers = { accept: "text/event-stream", "content-type": "application/json" };
  const outgoing = request(url, { method: "POST", headers, agent: false }).on("error", () => {});
  const sent = new Promise((resolve) => outgoing.end(JSON.stringify({ query }), resolve));
  const response = new Promise((resolve) => outgoing.on("response", resolve));
  return {
    sent,
    drop: () => outgoing.destroy(),
    async readAll() {
      const text = (await (await response).setEncoding("utf8").toArray()).join("");
      return [...text.matchAll(/^data: (.+)$/gm)].map(([, json]) => JSON.parse(json));
    },
  };
}

function openWs(url, query) {
  const socket = new WebSocket(url.replace(/^http/, "ws"), "graphql-transport-ws");
  async function subscribe() {
    await once(socket, "open");
    socket.send(JSON.stringify({ type: "connection_init" }));
    await once(socket, "message");
    socket.pause();
    const message = JSON.stringify({ id: "1", type: "subscribe", payload: { query } });
    await new Promise((resolve) => socket.send(message, resolve));
  }
  return {
    sent: subscribe(),
    drop: () => socket.terminate(),
    readAll: () =>
      new Promise((resolve) => {
        const results = [];
        socket.on("message", (data) => {
          const { type, payload } = JSON.parse(data);
          if (type === "next") results.push(payload);
          if (type === "complete") resolve(results);
        });
        socket.resume();
      }),
  };
}

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function megabytesHeld() {
  collectGarbage();
  await setTimeout(20);
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

test.skipIf(!SOAK)(
  "stalled readers hold no memory through 20,000 events, harm nobody, and are told to resume",
  async () => {
    const api = await startWithFleet({ stallTimeout: "1s" });
    const stalled = [openSse, openWs].map((open) => open(api.url, LARGE));
    for (const reader of stalled) onTestFinished(reader.drop);
    const healthy = subscribeOverWs(api.url, SMALL);
    await expect.poll(() => api.fleet.log.waiting).toBe(3);

    const held = [];
    for (let sent = 0; sent < 20_000; sent += 1000) {
      await touch(api, times(1000));
      await expect.poll(() => healthy.events.length).toBe(sent + 1000);
      if (sent === 4000 || sent === 19_000) held.push(await megabytesHeld());
    }
    expect(healthy.events.map(({ cursor }) => Number(cursor))).toEqual(range(1, 20_000));
    // Queued for both readers, those 15,000 events would be 120 MB.
    expect(held[1] - held[0]).toBeLessThan(10);

    await setTimeout(1000);
    for (const reader of stalled) {
      const results = await reader.readAll();
      const { errors } = results.pop();
      expect(results.length).toBeLessThan(5000);
      expect(results.map(({ data }) => Number(data.events.cursor))).toEqual(
        range(1, results.length),
      );
      expect(errors).toMatchObject([
        {
          message: expect.stringContaining(`after: "${results.length}"`),
          extensions: { code: "SUBSCRIBER_STALLED" },
        },
      ]);
    }
    expect(healthy.errors).toEqual([]);
    expect(api.fleet.log.waiting).toBe(1);
  },
);

test("a slow reader is told to resume only once it is more than 1,000 events behind", async () => {
  const api = await startWithFleet({ stallTimeout: "1ms" });
  await touch(api, times(1));
  const events = await api.fleet.services.events.follow({}, "0");
  onTestFinished(() => events.return());
  async function nextAfter(raised) {
    await touch(api, times(raised));
    await setTimeout(5);
    return (await events.next()).value.cursor;
  }

  expect((await events.next()).value.cursor).toBe(1);
  expect(await nextAfter(1000)).toBe(2);
  await expect(nextAfter(2)).rejects.toMatchObject({
    code: "SUBSCRIBER_STALLED",
    message: expect.stringContaining('after: "2"'),
  });
});

const ROUNDS = SOAK ? 10 : 2;

test(`${ROUNDS * 100} connects and disconnects before any event leave no listener`, async () => {
  const { url, fleet } = await startWithFleet();
  for (let round = 0; round < ROUNDS; round++) {
    const readers = range(1, 50).flatMap(() => [openSse(url, SMALL), openWs(url, SMALL)]);
    await expect.poll(() => fleet.log.waiting).toBe(100);
    for (const reader of readers) reader.drop();
    await expect.poll(() => fleet.log.waiting).toBe(0);
  }
});

test("a client that leaves while its subscription is being set up leaves no listener", async () => {
  const { url, fleet } = await startWithFleet();
  const follow = vi.spyOn(fleet.services.events, "follow");
  const held = [];
  const resolveCursor = vi
    .spyOn(fleet.log, "resolveCursor")
    .mockImplementation(() => new Promise((resolve) => held.push(resolve)));
  const query = 'subscription { events(after: "0") { cursor } }';
  const readers = [openSse(url, query), openWs(url, query)];
  await expect.poll(() => held).toHaveLength(2);
  for (const reader of readers) reader.drop();
  resolveCursor.mockRestore();
  // A whole connection later, the server has seen those two close.
  subscribeOverWs(url, SMALL);
  await expect.poll(() => fleet.log.waiting).toBe(1);

  for (const resolve of held) resolve(0);
  for (const { value } of follow.mock.results.slice(0, 2)) {
    const events = await value;
    await expect.poll(() => events.next()).toMatchObject({ done: true });
  }
  expect(fleet.log.waiting).toBe(1);
});
