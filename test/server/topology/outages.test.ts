import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { newPostgres, POSTGRES_URL } from "../../support/database.ts";
import { folderOf } from "../../support/definitions.ts";
import { countOf, outagesOf, startHost, tenantsOf } from "../../support/hosts.ts";
import { startMock } from "../../support/mock-server.ts";
import { register } from "../../support/registry.ts";
import { senderOf, startNodes } from "./setup.ts";

test.skipIf(!POSTGRES_URL)(
  "a cluster has one outage for a hung host, and tells it once, though the node that told it stops",
  async () => {
    const host = await startHost();
    const told = [];
    const chat = await startMock(async (request, response) => {
      told.push({ by: senderOf(request), text: JSON.parse(await text(request)).text });
      response.end();
    });
    const settings = {
      checkInterval: "500ms",
      checkTimeout: "2s",
      directoryCheckInterval: "20d",
      webhooks: [{ name: "chat", url: chat.url, format: "slack", kinds: ["HEALTH"] }],
    };
    const config = join(folderOf({ "capgraph.json": settings }), "capgraph.json");
    const nodes = await startNodes(["a", "b"], await newPostgres(), ["--config", config]);
    await nodes[0].query("mutation ($d: String!) { importServers(document: $d) { created } }", {
      d: tenantsOf(host, 60).join("\n"),
    });
    await register(nodes[1], { baseUrl: `${host.url}/watched` });
    await expect.poll(() => countOf(nodes[1], { health: ["UP"] })).toBe(61);

    host.answer = () => "hang";
    const before = host.count("/metadata");
    for (const node of nodes) await expect.poll(() => countOf(node, { health: ["DOWN"] })).toBe(61);
    expect(host.count("/metadata") - before).toBeLessThan(20);
    const isLevel = async () =>
      (await nodes[0].query("{ webhooks { lag } }")).webhooks[0].lag === 0;
    await expect.poll(async () => told.length > 0 && isLevel()).toBe(true);
    const [teller, other] = told[0].by === "a" ? nodes : nodes.toReversed();
    await teller.stop();

    host.answer = () => 200;
    await expect.poll(() => told.length, { timeout: 40_000 }).toBe(2);
    expect(told).toEqual([
      { by: teller.name, text: expect.stringContaining("61 servers are DOWN") },
      { by: other.name, text: expect.stringContaining("is over") },
    ]);
    expect(await countOf(other, { health: ["UP"] })).toBe(61);
    expect(await outagesOf(other)).toMatchObject([{ code: "TIMEOUT", serverCount: 61 }]);
  },
  120_000,
);
