import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect as connectTcp, createServer } from "node:net";
import { createClient as createSseClient } from "graphql-sse";
import { createClient as createWsClient } from "graphql-ws";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { followEvents, SubscriptionError } from "../../src/index.ts";
import { HEARTBEAT_MS } from "../../src/server/plugins/cursors.ts";
import { StoreError } from "../../src/store/errors.ts";
import { startRestartable, startWithFleet, touch } from "../fleet/events/setup.ts";
import { bearer, inSeconds, startIssuer, TOKENS } from "../support/access.ts";
import { skipAhead } from "../support/clock.ts";
import { sendJson, startMock } from "../support/mock-server.ts";
import { register } from "../support/registry.ts";

const QUERY = "subscription { event: registryChanged { serverId } }";
const overSse = (url, options) => createSseClient({ url, retryAttempts: 0, ...options });
const overWs = (url, { headers, ...options } = {}) =>
  createWsClient({
    url: url.replace(/^http/, "ws"),
    webSocketImpl: WebSocket,
    connectionParams: headers,
    retryAttempts: 0,
    ...options,
  });
const CLIENTS = [
  ["graphql-ws", overWs],
  ["graphql-sse", overSse],
];

/** Follows until the test ends. `done` gives the error that ended it, if any. */
function follow(client, query = QUERY, options = {}) {
  const leaving = new AbortController();
  const seen = { ids: [], connects: [], retries: [], stop: () => leaving.abort() };
  const events = followEvents(client, query, {
    signal: leaving.signal,
    onConnect: (cursor) => seen.connects.push(cursor),
    onRetry: (cause) => seen.retries.push(cause),
    ...options,
  });
  async function read() {
    for await (const { data } of events) seen.ids.push(data.event.serverId);
  }
  onTestFinished(seen.stop);
  return Object.assign(seen, { done: read().catch((error) => error) });
}

/** Makes the timers that `isMeant` picks run out at once. */
function hurry(isMeant) {
  const real = setTimeout;
  vi.spyOn(globalThis, "setTimeout").mockImplementation((run, ms, ...rest) =>
    real(run, isMeant(ms, run) ? 5 : ms, ...rest),
  );
}
const hurryPauses = () => hurry((_ms, run) => run.name === "finish");

/** Like a NAT: after `forget`, the open connections carry nothing and are never closed. */
async function startNat(url) {
  const sockets = [];
  const nat = createServer((near) => {
    const far = connectTcp(new URL(url).port, "127.0.0.1");
    for (const socket of [near, far]) sockets.push(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  await once(nat.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    nat.close();
  });
  function forget() {
    for (const socket of sockets) socket.unpipe();
  }
  return { url: `http://127.0.0.1:${nat.address().port}/graphql`, forget };
}

test("silence counts only while the loop waits, and anew after each cursor", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const subscribe = vi.fn(() => () => {});
  const send = (data) => subscribe.mock.calls[0][1].next({ data, extensions: { cursor: "1" } });
  const onRetry = vi.fn();
  const events = followEvents({ subscribe }, QUERY, { onRetry });
  const first = events.next();
  send({});
  await first;
  await vi.advanceTimersByTimeAsync(100 * HEARTBEAT_MS);
  events.next();
  for (let beat = 0; beat < 3; beat++) {
    await vi.advanceTimersByTimeAsync(3 * HEARTBEAT_MS);
    send();
  }
  expect(onRetry).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(4 * HEARTBEAT_MS);
  expect(onRetry).toHaveBeenCalledOnce();
});

test("nothing is lost or repeated over a restart before the first event, and one after it", async () => {
  hurryPauses();
  const api = await startRestartable();
  await touch(api, ["before"]);
  const soon = () => new Promise((resolve) => setTimeout(resolve, 5));
  const ownRetries = { retryAttempts: Infinity, retryWait: soon, shouldRetry: () => true };
  const all = [
    follow(overWs(api.url)),
    follow(overSse(api.url)),
    follow(overWs(api.url, ownRetries)),
  ];
  await expect.poll(() => all.map(({ connects }) => connects)).toEqual([["1"], ["1"], ["1"]]);

  await api.restart(["a"]);
  for (const seen of all) await expect.poll(() => seen.ids).toEqual(["a"]);
  await api.restart(["b"]);
  await touch(api, ["c"]);
  for (const seen of all) await expect.poll(() => seen.ids).toEqual(["a", "b", "c"]);

  for (const seen of all) seen.stop();
  for (const seen of all) expect(await seen.done).toBeUndefined();
  await expect.poll(() => api.fleet.log.waiting).toBe(0);
});

describe.each(CLIENTS)("with %s", (_name, connect) => {
  test("an error that passes is retried from the last event, not from the query's `after`", async () => {
    hurryPauses();
    const api = await startWithFleet();
    await touch(api, ["a", "b"]);
    const query = 'subscription { event: registryChanged(after: "1") { serverId } }';
    const seen = follow(connect(api.url), query);
    await expect.poll(() => api.fleet.log.waiting).toBe(1);
    vi.spyOn(api.fleet.log, "read").mockRejectedValueOnce(new StoreError("The disk failed."));
    await touch(api, ["c"]);

    await expect.poll(() => seen.ids).toEqual(["b", "c"]);
    expect(seen.retries).toMatchObject([[{ extensions: { code: "STORE_UNAVAILABLE" } }]]);
    expect(seen.connects).toEqual(["1", "2"]);
  });

  test("a connection that was dropped in silence is replaced, and nothing is lost", async () => {
    let watchdog;
    hurry((_ms, run) => {
      if (run.name === "giveUp") watchdog = run;
      return run.name === "finish";
    });
    const api = await startWithFleet();
    const nat = await startNat(api.url);
    const seen = follow(connect(nat.url));
    await expect.poll(() => seen.connects).toEqual(["0"]);
    nat.forget();
    await touch(api, ["a"]);
    watchdog();

    await expect.poll(() => seen.ids).toEqual(["a"]);
    expect(seen.retries).toMatchObject([{ message: expect.stringContaining("Nothing has come") }]);
  });

  test("an error that lasts is thrown, with its code", async () => {
    const { url } = await startWithFleet(TOKENS);
    const client = connect(url, { headers: bearer("read-token") });
    const all = [
      follow(client, QUERY, { after: "99" }),
      follow(client, "subscription { nope }"),
      follow(connect(url)),
      follow(client, "{ __typename }"),
    ];
    const errors = await Promise.all(all.map(({ done }) => done));

    expect(errors.every((error) => error instanceof SubscriptionError)).toBe(true);
    expect(errors).toMatchObject([
      { code: "CURSOR_UNKNOWN" },
      { code: "GRAPHQL_VALIDATION_FAILED" },
      { code: "UNAUTHENTICATED", message: expect.stringContaining("needs a token") },
      { code: undefined, message: expect.stringContaining("Send a subscription") },
    ]);
    expect(all.flatMap(({ retries }) => retries)).toEqual([]);
  });

  test("a token that runs out is asked for again", async () => {
    hurryPauses();
    const { oidc, sign } = await startIssuer();
    const api = await startWithFleet({ oidc });
    const headers = async () => bearer(await sign({ exp: inSeconds(600) }));
    const seen = follow(connect(api.url, { headers }));
    await expect.poll(() => seen.connects).toEqual(["0"]);
    skipAhead(700_000);
    await touch(api, ["a"]);

    await expect.poll(() => seen.ids).toEqual(["a"]);
    expect(seen.retries).toMatchObject([[{ extensions: { code: "UNAUTHENTICATED" } }]]);
  });

  test("a proxy's 503 is retried with growing pauses, until onRetry gives up", async () => {
    const proxy = await startMock((_request, response) => sendJson(response, {}, 503));
    const pauses = [];
    hurry((ms, run) => run.name === "finish" && pauses.push(ms));
    vi.spyOn(Math, "random").mockReturnValue(1);
    vi.spyOn(Date, "now").mockReturnValue(0);
    const enough = new Error("Enough.");
    function onRetry() {
      if (pauses.length === 7) throw enough;
    }

    expect(await follow(connect(proxy.url), QUERY, { onRetry }).done).toBe(enough);
    expect(pauses).toEqual([250, 500, 1000, 2000, 4000, 5000, 5000]);
  });
});

test("a quiet subscription's cursor moves past what its filter leaves out", async () => {
  hurry((ms, run) => ms === HEARTBEAT_MS || run.name === "finish");
  const api = await startWithFleet();
  const cursors = [];
  const on = { message: ({ payload }) => cursors.push(payload?.extensions?.cursor) };
  const client = overWs(api.url, { on });
  const query = 'subscription { event: events(where: { ids: ["mine"] }) { serverId } }';
  const seen = follow(client, query);
  await expect.poll(() => seen.connects).toEqual(["0"]);
  await touch(api, ["other", "other"]);
  await expect.poll(() => cursors).toContain("2");
  client.terminate();
  await expect.poll(() => seen.connects).toEqual(["0", "2"]);
  await touch(api, ["mine"]);

  await expect.poll(() => seen.ids).toEqual(["mine"]);
});

test("the manual's example prints a change of health", async () => {
  const [, example] = /```js\n([\s\S]*?)```/.exec(readFileSync("docs/events.md", "utf8"));
  const body = example.replace(/^import .*/gm, "");
  const [api, mock] = await Promise.all([
    startWithFleet(),
    startMock((_request, response) => sendJson(response, { resourceType: "CapabilityStatement" })),
  ]);
  const run = new Function(
    "followEvents",
    "createClient",
    "console",
    `return (async () => {${body}})()`,
  );
  // Throwing is the one way out of its loop.
  function log(printed) {
    throw printed;
  }
  const printed = run(followEvents, () => overWs(api.url), { log }).catch((thrown) => thrown);
  await expect.poll(() => api.fleet.log.waiting).toBe(1);
  await register(api, { id: "north", baseUrl: mock.url });

  expect(await printed).toEqual({ serverId: "north", current: "UP" });
});
