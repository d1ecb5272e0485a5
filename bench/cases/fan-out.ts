import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import { request } from "undici";
import WebSocket from "ws";
import { tenantId } from "../fleet.ts";
import { type Bench, figure, type Service } from "../harness.ts";

const query = "subscription { registryChanged { serverId server { location } } }";
const RIGHT = JSON.stringify({
  data: { registryChanged: { serverId: tenantId(0), server: { location: "moved" } } },
});

/** Each subscriber has a connection of its own: half on WebSocket, half on SSE. */
export async function fanOut(bench: Bench, service: Service): Promise<void> {
  const count = Math.ceil(bench.tenants / 25);
  const heard: Promise<string>[] = [];
  const stops: (() => unknown)[] = [];
  while (heard.length < count) {
    heard.push((heard.length % 2 ? overSse : overWebSocket)(service.url, stops));
    if (heard.length % 100 === 0 || heard.length === count) await untilOpen(service, heard.length);
  }
  const start = performance.now();
  await service.query(
    `mutation { updateServer(id: "${tenantId(0)}", input: { location: "moved" }) { userErrors { code } } }`,
  );
  const texts = await Promise.all(heard);
  const ms = performance.now() - start;
  assert.deepEqual(new Set(texts), new Set([RIGHT]));
  await Promise.all(stops.map((stop) => stop()));
  bench.report(
    `One event to ${figure(count)} subscribers`,
    `${figure(ms)} ms`,
    "",
    "",
    "< 1 s",
    ms < 1000,
  );
}

function overWebSocket(url: string, stops: (() => unknown)[]): Promise<string> {
  const client = createClient({
    url: url.replace("http", "ws"),
    webSocketImpl: WebSocket,
    retryAttempts: 0,
  });
  stops.push(() => client.dispose());
  return new Promise((resolve, reject) =>
    client.subscribe(
      { query },
      { next: (result) => resolve(JSON.stringify(result)), error: reject, complete() {} },
    ),
  );
}

async function overSse(url: string, stops: (() => unknown)[]): Promise<string> {
  const headers = { accept: "text/event-stream", "content-type": "application/json" };
  const { body } = await request(url, { method: "POST", headers, body: JSON.stringify({ query }) });
  stops.push(() => body.on("error", () => {}).destroy());
  let text = "";
  return new Promise((resolve) =>
    body.on("data", (chunk) => {
      text += chunk;
      const [, data] = /^data: (.+)\n/m.exec(text) ?? [];
      if (data) resolve(data);
    }),
  );
}

async function untilOpen({ url }: Service, count: number): Promise<void> {
  for (let tries = 0; tries < 600; tries++) {
    const metrics = await (await fetch(new URL("/metrics", url))).text();
    if (metrics.includes(`\ncapgraph_subscriptions ${count}\n`)) return;
    await sleep(50);
  }
  throw new Error(`${count} subscriptions did not open.`);
}
