import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { outagesOf } from "../support/hosts.ts";
import { startMock } from "../support/mock-server.ts";
import { remove, serverOf } from "../support/registry.ts";
import { openSample } from "./sample.ts";

const made = JSON.parse(readFileSync(new URL("format-3/made.json", import.meta.url), "utf8"));

const open = (options = {}) => openSample(3, made.ended, options);

test("outages, with their servers, incidents and events", async () => {
  const api = await open();
  const shared = { host: made.host, serverCount: 3, servers: { totalCount: 3 } };
  expect(await outagesOf(api)).toMatchObject([
    { ...shared, code: "CONNECTION", end: null },
    { ...shared, code: "HTTP_STATUS", end: expect.any(String) },
  ]);
  expect((await serverOf(api, "b", "health { status incidents { end } }")).health).toEqual({
    status: "PAUSED",
    incidents: [{ end: null }, { end: expect.any(String) }],
  });
  const { events } = await api.query(`{ events(kinds: [HEALTH], where: { ids: ["b"] }) {
    nodes { ... on HealthEvent { current outage { code } } } } }`);
  expect(events.nodes.map(({ current, outage }) => [current, outage?.code])).toEqual([
    ["UP", undefined],
    ["DOWN", "HTTP_STATUS"],
    ["UP", "HTTP_STATUS"],
    ["DOWN", "CONNECTION"],
    ["PAUSED", undefined],
  ]);
});

test("a chat's status, and its memory of the outage that it was told of", async () => {
  const messages = [];
  const chat = await startMock(async (request, response) => {
    messages.push(JSON.parse(await text(request)).text);
    response.end();
  });
  const api = await open({
    webhooks: [{ name: "chat", url: chat.url, format: "slack", kinds: ["HEALTH"] }],
  });
  expect(await api.query("{ webhooks { lastSuccessAt lag } }")).toEqual({
    webhooks: [{ lastSuccessAt: expect.any(String), lag: 0 }],
  });
  for (const id of ["a", "b", "c"]) await remove(api, id);
  await expect.poll(() => messages).toEqual([expect.stringContaining(made.host)]);
});
