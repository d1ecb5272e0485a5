import { copyFileSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { copyDatabase } from "../../src/store/copy.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newPostgres, newSqlitePath, ON_POSTGRES, queryDatabase } from "../support/database.ts";
import { outagesOf } from "../support/hosts.ts";
import { startMock } from "../support/mock-server.ts";
import { remove, serverOf } from "../support/registry.ts";

const made = JSON.parse(readFileSync(new URL("format-3/made.json", import.meta.url), "utf8"));

/** Its servers are paused, and the address guard keeps them from being read again. */
async function open(options = {}) {
  const path = newSqlitePath();
  copyFileSync(new URL("format-3/capgraph.sqlite", import.meta.url), path);
  expect(await queryDatabase(path, "select * from capgraph_format")).toMatchObject([
    { version: 3 },
  ]);
  const database = ON_POSTGRES ? await newPostgres() : path;
  if (ON_POSTGRES) await copyDatabase(path, database);
  skipAhead(made.ended - Date.now());
  return startCapgraph({ database, ...options });
}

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
