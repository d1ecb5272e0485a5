import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import * as configured from "../../../src/fleet/registry/configured.ts";
import { isLoopback } from "../../../src/server/access/loopback.ts";
import { parseOptions } from "../../../src/server/config/options.ts";
import { assemble } from "../../../src/server/wiring/capgraph.ts";
import { bearer, open, post, QUERY, TOKENS } from "../../support/access.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { startMock } from "../../support/mock-server.ts";
import { folderOf } from "../../support/samples.ts";

const APP = "https://app.north.example";

/** Whether a POST and a WebSocket's handshake are let in. */
async function admitted(url, headers) {
  const socket = new WebSocket(url.replace(/^http/, "ws"), "graphql-transport-ws", { headers });
  const handshake = await once(socket, "open").then(
    () => "open",
    ({ message }) => message.slice(-3),
  );
  socket.terminate();
  return [(await post(url, headers)).status, handshake];
}
const [IN, OUT] = [
  [200, "open"],
  [403, "403"],
];

test.each([
  [{}, { host: "localhost:4000", origin: "http://localhost:4000" }, IN],
  [{}, { host: "[::1]:4000" }, IN],
  [{}, { host: "rebound.example:4000", origin: "http://rebound.example:4000" }, OUT],
  [{}, { host: "127.0.0.1.rebound.example" }, OUT],
  [{}, { host: "localhost:4000", origin: "http://localhost:3000" }, OUT],
  [{}, { origin: APP }, OUT],
  [{}, { origin: "null" }, OUT],
  [{ corsOrigins: ["https://APP.north.example:443/"] }, { origin: APP }, IN],
  [{ corsOrigins: [APP] }, { origin: `${APP}.other.example` }, OUT],
  [{ allowedHosts: ["Dev.example"] }, { host: "dev.example:80" }, IN],
  [TOKENS, { host: "any.example" }, IN],
  [TOKENS, { origin: APP }, OUT],
  [TOKENS, { origin: APP, "sec-fetch-site": "same-origin" }, IN],
  [{ ...TOKENS, allowedHosts: ["dev.example"] }, { host: "any.example" }, OUT],
])("Host and Origin, case %#", async (options, headers, expected) => {
  const { url } = await startCapgraph(options);
  expect(await admitted(url, { ...bearer("read-token"), ...headers })).toEqual(expected);
});

test("another site may link to GraphiQL, but not run a query by GET", async () => {
  const url = `${(await startCapgraph()).url}?query=${encodeURIComponent(QUERY)}`;
  const statusOf = async (site, accept = "*/*") =>
    (await open(url, { "sec-fetch-site": site, accept })).statusCode;

  expect(await statusOf("cross-site")).toBe(403);
  expect(await statusOf("same-site")).toBe(403);
  expect(await statusOf("none")).toBe(200);
  expect(await statusOf("cross-site", "text/html")).toBe(200);
});

test("GraphiQL loads with no token, has a headers editor and runs nothing", async () => {
  const url = `${(await startCapgraph(TOKENS)).url}?query=${encodeURIComponent(QUERY)}`;
  const response = await open(url, { accept: "application/json, text/html" });

  expect(response.headers["content-type"]).toContain("text/html");
  expect((await text(response)).includes('"isHeadersEditorEnabled":true')).toBe(true);
});

test("an admitted origin passes preflight with no token, and can read a refusal", async () => {
  const { url } = await startCapgraph({ ...TOKENS, corsOrigins: [APP] });
  const asks = { origin: APP, "access-control-request-headers": "authorization" };
  const preflight = await open(url, asks, undefined, "OPTIONS");
  const allowed = { "access-control-allow-origin": APP, vary: "Origin" };

  expect(preflight.statusCode).toBe(204);
  expect(preflight.headers["access-control-allow-headers"]).toBe("authorization");
  expect(await post(url, { origin: APP })).toMatchObject({ status: 401, headers: allowed });
  expect((await post(url, { origin: APP, ...bearer("read-token") })).headers).toMatchObject(
    allowed,
  );
});

test("only loopback counts as loopback", () => {
  const local = ["127.0.0.1", "127.8.0.1", "::1", "[::1]", "::ffff:127.0.0.1", "LOCALHOST"];
  const others = ["", "0.0.0.0", "::", "192.0.2.1", "::ffff:192.0.2.1", "localhost.example"];
  expect([...local, ...others].filter(isLoopback)).toEqual(local);
});

test("with no tokens it refuses to bind elsewhere, before it opens anything", async () => {
  const folder = folderOf({});
  const options = { host: "0.0.0.0", publicRead: true, database: join(folder, "a.db") };

  await expect(startCapgraph(options)).rejects.toThrow("CAPGRAPH_ADMIN_TOKEN");
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  [{}, OUT],
  [TOKENS, IN],
])(
  "mounted, it answers a distant peer only if it has tokens, case %#",
  async (options, expected) => {
    const capgraph = await assemble(parseOptions({ database: ":memory:", ...options }));
    const server = createServer(capgraph.handle).on("upgrade", capgraph.upgrade);
    server.on("connection", (socket) =>
      Object.defineProperty(socket, "remoteAddress", { value: "192.0.2.1" }),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => capgraph.close().then(() => void server.close()));

    const url = `http://127.0.0.1:${server.address().port}/graphql`;
    expect(await admitted(url, bearer("read-token"))).toEqual(expected);
  },
);

test("a start that fails lets go of the database", async () => {
  const database = join(folderOf({}), "a.db");
  const { port } = await startMock(() => {});
  await expect(startCapgraph({ database, port })).rejects.toThrow("Cannot listen");
  vi.spyOn(configured, "applyConfigured").mockRejectedValueOnce(new Error("Disk full"));
  await expect(startCapgraph({ database })).rejects.toThrow("Disk full");
  expect(await (await startCapgraph({ database })).query(QUERY)).toEqual({
    servers: { totalCount: 0 },
  });
});
