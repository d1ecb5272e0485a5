import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { appsOf, removeApp, saveApp } from "../../support/apps.ts";
import { newPostgres, POSTGRES_URL } from "../../support/database.ts";
import { asText, requirement } from "../../support/definitions.ts";
import { countOf } from "../../support/hosts.ts";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { register, remove, serverOf, update } from "../../support/registry.ts";
import { statement } from "../../support/statements.ts";
import { senderOf, startNode, startNodes } from "./setup.ts";

describe.skipIf(!POSTGRES_URL)("a cluster", () => {
  test("of nodes that start together on an empty database shares every change", async () => {
    const mock = await startFhir();
    const nodes = await startNodes(["a", "b", "c"], await newPostgres());
    const [a, b, c] = nodes;
    async function showsEverywhere(author, expected) {
      expect(await serverOf(author, "x", "name")).toEqual(expected);
      for (const node of nodes)
        await expect.poll(() => serverOf(node, "x", "name")).toEqual(expected);
    }
    await register(a, { id: "x", name: "First", baseUrl: mock.url });
    await showsEverywhere(a, { name: "First" });
    await update(b, "x", { name: "Second" });
    await showsEverywhere(b, { name: "Second" });
    await remove(c, "x");
    await showsEverywhere(c, null);

    const rivals = await Promise.all(
      nodes.map((node) => register(node, { id: "y", baseUrl: `${mock.url}/${node.name}` })),
    );
    expect(rivals.filter(({ server }) => server)).toHaveLength(1);

    await a.query("mutation ($d: String!) { loadDefinitions(document: $d) { loaded } }", {
      d: asText(requirement("1.2.3")),
    });
    for (const node of nodes) {
      await expect
        .poll(() => node.query('{ statement(source: { requirement: "CoreServer" }) { version } }'))
        .toEqual({ statement: { version: "1.2.3" } });
    }

    await saveApp(a, "chart", { capabilities: ["GET Patient/1"] });
    for (const node of nodes)
      await expect
        .poll(() => appsOf(node))
        .toEqual([{ name: "chart", needs: ["GET Patient/{id}"] }]);
    await removeApp(b, "chart");
    for (const node of nodes) await expect.poll(() => appsOf(node)).toEqual([]);
  });

  test("keeps the checks of all its nodes to a host's concurrency", async () => {
    let [open, most] = [0, 0];
    const mock = await startMock(async ({ url }, response) => {
      most = Math.max(most, ++open);
      await setTimeout(20);
      open--;
      sendJson(response, statement(), url.includes("/metadata") ? 200 : 404);
    });
    const nodes = await startNodes(["a", "b", "c"], await newPostgres(), [
      "--host-concurrency",
      "2",
      "--directory-check-interval",
      "500ms",
    ]);
    await Promise.all(
      nodes.map(({ name, query }) =>
        query("mutation ($document: String!) { importServers(document: $document) { created } }", {
          document: Array.from({ length: 10 }, (_, at) => `${mock.url}/${name}${at}`).join("\n"),
        }),
      ),
    );
    for (const node of nodes)
      await expect.poll(() => countOf(node, { supports: ["Patient"] })).toBe(30);
    await expect.poll(() => mock.count("/metadata")).toBeGreaterThan(120);
    expect(most).toBe(2);
  });

  test("leaves the checks of an API node to a worker, which answers queries too", async () => {
    const [mock, database] = await Promise.all([startFhir(), newPostgres()]);
    const often = ["--check-interval", "100ms"];
    const api = await startNode("api", database, ["--role", "api", ...often]);
    await register(api, { id: "x", baseUrl: mock.url });
    const worker = await startNode("worker", database, ["--role", "worker", ...often]);
    await expect.poll(() => mock.count("/metadata")).toBeGreaterThan(5);
    expect(new Set(mock.requests.map(senderOf))).toEqual(new Set(["worker"]));
    for (const node of [api, worker])
      await expect.poll(() => countOf(node, { supports: ["Patient"] })).toBe(1);
  });
});
