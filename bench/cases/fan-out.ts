import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import { request } from "undici";
import WebSocket from "ws";
import type { Bench } from "../bench.ts";
import { figure, reportAmount } from "../report.ts";
import { type Service, startCapgraph } from "../service.ts";

const query = "subscription { registryChanged { serverId server { location } } }";

/** Each subscriber has a connection of its own: half on WebSocket, half on SSE. */
export async function run({ fleet, tenants, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase());
  const serverId = fleet.tenants[0]?.id;
  const count = Math.min(Math.ceil(tenants / 15), 2000);
  const heard: Promise<string>[] = [];
  const stops: (() => unknown)[] = [];
  while (heard.length < count) {
    heard.push((heard.length % 2 ? overSse : overWebSocket)(service.url, stops));
    if (heard.length % 100 === 0 || heard.length === count) await untilOpen(service, heard.length);
  }
  const start = performance.now();
  await service.query(
    `mutation { updateServer(id: "${serverId}", input: { location: "moved" }) { userErrors { code } } }`,
  );
  const texts = await Promise.all(heard);
  const ms = performance.now() - start;
  const right = { data: { registryChanged: { serverId, server: { location: "moved" } } } };
  assert.deepEqual(new Set(texts), new Set([JSON.stringify(right)]));
  await Promise.all(stops.map((stop) => stop()));
  await service.stop();
  reportAmount(`One event to ${figure(count)} subscribers`, ms, "ms", 1000);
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

async function untilOpen(service: Service, count: number): Promise<void> {
  for (let tries = 0; tries < 600; tries++) {
    if ((await service.metric("capgraph_subscriptions")) === count) return;
    await sleep(50);
  }
  throw new Error(`${count} subscriptions did not open.`);
}
