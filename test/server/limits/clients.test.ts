import { once } from "node:events";
import { createClient } from "graphql-ws";
import { describe, expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { parseOptions } from "../../../src/server/config/options.ts";
import { createClientLimits } from "../../../src/server/limits/clients.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { subscribeOverWs, TRANSPORTS } from "../../support/subscribe.ts";
import { refusalBy, SENDERS, times } from "./setup.ts";

const OPEN = {
  publicRead: true,
  tokens: ["a", "b"].map((token) => ({ token, scopes: ["read"] })),
};
const bearer = (token) => ({ authorization: `Bearer ${token}` });
const QUERY = "{ __typename }";
const EVENTS = "subscription { events { cursor } }";
const post = (url, headers = {}, variables = {}) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify({ query: QUERY, variables }),
  });

describe("a request's size", () => {
  const limits = { requestBytes: "1MB", anonymousRequestBytes: "10KB" };
  const padding = (length) => ({ padding: "x".repeat(length) });
  const CASES = [
    ["anonymousRequestBytes", 11_000, {}],
    ["anonymousRequestBytes", 500_000, {}],
    ["requestBytes", 1_100_000, bearer("a")],
  ];

  test.each(CASES)("%s refuses %d bytes", async (key, length, headers) => {
    const { url } = await startCapgraph({ ...OPEN, limits });
    const response = await post(url, headers, padding(length));
    expect(response.status).toBe(413);
    expect((await response.json()).errors).toEqual(refusalBy(key));
    const [closed] = await SENDERS[1].errorsOf(url, QUERY, padding(length), headers);
    expect([closed.code, closed.reason]).toEqual([1009, expect.stringContaining(`limits.${key}`)]);
  });

  test.each(SENDERS)("a token lets more in over $transport", async ({ errorsOf }) => {
    const { url } = await startCapgraph({ ...OPEN, limits });
    expect(await errorsOf(url, QUERY, padding(1_000_000), bearer("a"))).toEqual([]);
  });
});

describe("the rate", () => {
  test("is counted for each token, and by address for the rest", async () => {
    const { url } = await startCapgraph({ ...OPEN, limits: { requestsPerMinute: 2 } });
    const statuses = [];
    for (const token of ["a", " a", "a", "b", "made-up", "another", "a-third"])
      statuses.push((await post(url, bearer(token))).status);
    expect(statuses).toEqual([200, 200, 429, 200, 401, 401, 429]);
    const response = await post(url);
    expect((await response.json()).errors).toEqual(refusalBy("requestsPerMinute"));
    expect(Number(response.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await fetch(new URL("/healthz", url))).status).toBe(200);
    const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
    const [, refused] = await once(socket, "unexpected-response");
    expect([refused.statusCode, refused.headers["retry-after"]]).toEqual([429, expect.any(String)]);
  });

  test("is shared by both transports", async () => {
    const { url } = await startCapgraph({ ...OPEN, limits: { requestsPerMinute: 2 } });
    await post(url, bearer("a"));
    const ask = () => SENDERS[1].errorsOf(url, QUERY, {}, bearer("a"));
    expect(await ask()).toEqual([]);
    expect(await ask()).toEqual(refusalBy("requestsPerMinute"));
  });

  test.each([
    ["127.0.0.1", () => "127.0.0.1", false],
    ["127.0.0.1", () => "192.0.2.1", true],
    ["0.0.0.0", () => "127.0.0.1", true],
    ["::", (at) => `2001:db8::${at}`, true],
    ["::", (at) => `2001:db8:${at}::1`, false],
  ])("by default, on %s, from %s: limited is %s", (host, addressOf, isLimited) => {
    const clients = createClientLimits(parseOptions({ host }));
    const refusals = times(6000, (at) =>
      clients.admit({ socket: { remoteAddress: addressOf(at) } }, { stranger: true }),
    );
    expect(refusals.slice(0, 3000).some(Boolean)).toBe(false);
    expect(refusals.some(Boolean)).toBe(isLimited);
  });
});

describe("subscriptions", () => {
  const countAt = async (url) =>
    Number(/^\w*subscri\w* (\d+)/m.exec(await (await fetch(new URL("/metrics", url))).text())[1]);

  test.each(TRANSPORTS)("are limited in all, over $transport", async ({ subscribe }) => {
    const { url } = await startCapgraph({ limits: { subscriptions: 1 } });
    const failed = subscribeOverWs(url, 'subscription { events(after: "x") { cursor } }');
    await expect.poll(() => failed.ended).toBe(true);
    const first = subscribe(url, EVENTS);
    await expect.poll(() => countAt(url)).toBe(1);
    const second = subscribe(url, EVENTS);
    await expect.poll(() => second.errors).toEqual(refusalBy("subscriptions"));
    await first.close();
    await expect.poll(() => countAt(url)).toBe(0);
    subscribe(url, EVENTS);
    await expect.poll(() => countAt(url)).toBe(1);
  });

  test("are limited on each connection, even when they arrive together", async () => {
    const { url } = await startCapgraph({ limits: { subscriptionsPerConnection: 2 } });
    const client = createClient({ url: url.replace("http", "ws"), webSocketImpl: WebSocket });
    onTestFinished(() => client.dispose());
    const errors = [];
    const sink = { next: (result) => errors.push(...result.errors), error() {}, complete() {} };
    times(3, () => client.subscribe({ query: EVENTS }, sink));
    subscribeOverWs(url, EVENTS);
    await expect.poll(() => errors).toEqual(refusalBy("subscriptionsPerConnection"));
    await expect.poll(() => countAt(url)).toBe(3);
  });
});
