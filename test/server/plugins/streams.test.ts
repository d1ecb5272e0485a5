import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { createSchema, createYoga } from "graphql-yoga";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../../src/domain/errors.ts";
import { presentError } from "../../../src/graphql/errors.ts";
import { createAccess } from "../../../src/server/access/access.ts";
import { parseOptions } from "../../../src/server/config/options.ts";
import { createRouter } from "../../../src/server/http/router.ts";
import { createSockets } from "../../../src/server/http/websocket.ts";
import { graphqlRoute } from "../../../src/server/http/yoga.ts";
import { createClientLimits } from "../../../src/server/limits/clients.ts";
import { useReadBody } from "../../../src/server/plugins/read-body.ts";
import { createStreams } from "../../../src/server/plugins/streams.ts";
import {
  bearer,
  codesOf,
  connect,
  inSeconds,
  open,
  post,
  QUERY,
  SUBSCRIPTION,
  startIssuer,
  TOKENS,
} from "../../support/access.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { subscribeOverSse } from "../../support/subscribe.ts";

test("subscriptions end when their token expires, and not before", {
  timeout: 15_000,
}, async () => {
  const { oidc, sign } = await startIssuer();
  const { url } = await startCapgraph({ oidc });
  // Further off than one timer can reach.
  const lasting = connect(url, bearer(await sign({ exp: inSeconds(1e8) }))).run(SUBSCRIPTION);
  const exp = inSeconds(3);
  const headers = bearer(await sign({ exp }));
  const socket = connect(url, headers);
  const overSse = subscribeOverSse(url, SUBSCRIPTION, { headers });

  expect(codesOf(await socket.ask(SUBSCRIPTION))).toEqual(["UNAUTHENTICATED"]);
  expect(Date.now()).toBeGreaterThanOrEqual(exp * 1000);
  await expect.poll(() => overSse.ended).toBe(true);
  expect(codesOf(overSse)).toEqual(["UNAUTHENTICATED"]);
  expect(codesOf(await socket.ask(QUERY))).toEqual(["UNAUTHENTICATED"]);
  expect((await post(url, headers)).status).toBe(401);
  expect(lasting.errors).toEqual([]);
});

test("closing the server completes an SSE stream", async () => {
  const { url, close } = await startCapgraph();
  const body = text(await open(url, { accept: "text/event-stream" }, { query: SUBSCRIPTION }));
  await close();
  expect(await body).toContain("event: complete");
});

/** The transports, around a source that fails after one event and some plain routes. */
async function startFailing(routes = []) {
  async function* subscribe() {
    yield { count: 1 };
    throw new InputError("Fell behind.", "SUBSCRIBER_STALLED");
  }
  const yoga = createYoga({
    schema: createSchema({
      typeDefs: "type Query { up: Int } type Subscription { count: Int }",
      resolvers: { Query: { up: () => 1 }, Subscription: { count: { subscribe } } },
    }),
    logging: false,
    plugins: [useReadBody(), createStreams(parseOptions({}).limits).plugin],
    maskedErrors: { maskError: presentError },
  });
  const logger = pino({ level: "silent" });
  const access = createAccess(parseOptions(TOKENS), { env: {}, folder: "." }, logger);
  const clients = createClientLimits(parseOptions({}));
  const server = createServer(
    createRouter([graphqlRoute(yoga, clients), ...routes], access, clients, logger),
  );
  server.on("upgrade", createSockets(yoga, access, clients).upgrade);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

test("a source's error reaches the client with its code, and the socket goes on", async () => {
  const url = await startFailing();
  const headers = bearer("read-token");
  const socket = connect(url, headers);
  const overSse = subscribeOverSse(url, "subscription { count }", { headers });

  expect(codesOf(await socket.ask("subscription { count }"))).toEqual(["SUBSCRIBER_STALLED"]);
  expect((await socket.ask("{ up }")).data).toEqual({ up: 1 });
  await expect.poll(() => overSse.ended).toBe(true);
  expect([overSse.events, codesOf(overSse)]).toEqual([[1], ["SUBSCRIBER_STALLED"]]);
});

test("a route may need a scope, cover a folder, or fail alone", async () => {
  const handle = (_request, response) => response.end();
  const url = await startFailing([
    { path: "/free/*", handle },
    { path: "/kept", scope: "read", handle },
    { path: "/broken", handle: () => Promise.reject(new Error("broken")) },
  ]);
  const statusOf = async (path, token) =>
    (await open(new URL(path, url), bearer(token))).statusCode;

  expect(await statusOf("/broken")).toBe(500);
  expect(await statusOf("/free/a?b")).toBe(200);
  expect(await statusOf("/kept")).toBe(401);
  expect(await statusOf("/kept", "report-token")).toBe(403);
  expect(await statusOf("/kept?a", "read-token")).toBe(200);
  expect(await statusOf("/kept/a", "read-token")).toBe(404);
});
