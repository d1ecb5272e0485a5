import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { LOOPBACK, register } from "../../support/registry.ts";
import { clean, smart } from "./cases.ts";

const page = readFileSync(new URL("../../../docs/findings.md", import.meta.url), "utf8");
const [, DOCUMENTED] = /```graphql\n(.*?)```/s.exec(page);
const idsOf = ({ findings }) => findings.map(({ rule }) => rule);

async function registered(mock) {
  const api = await startCapgraph(LOOPBACK);
  await register(api, { id: "hospital", name: "Sample", baseUrl: mock.url });
  return async (query) => (await api.query(query)).server;
}

test("a server's findings add its transport to those of its statement and SMART document", async () => {
  const raw = clean({ kind: "capability", implementation: undefined });
  const ask = await registered(
    await startFhir(raw, smart({ grant_types_supported: undefined }).smart),
  );
  expect(idsOf(await ask(DOCUMENTED))).toEqual([
    "smart-missing-field",
    "live-not-instance",
    "plain-http",
  ]);

  const server = await ask(`{
    server(id: "hospital") { findings(rules: [FHIR]) { rule } statement { findings { rule } none: findings(rules: [FHIR]) { rule } } }
  }`);
  expect(idsOf(server)).toEqual(["live-not-instance", "plain-http"]);
  expect(idsOf(server.statement)).toEqual(["smart-missing-field"]);
  expect(server.statement.none).toEqual([]);
});

test("a server with no statement has no findings", async () => {
  const ask = await registered(Object.assign(await startFhir(), { status: 404 }));
  expect(await ask(DOCUMENTED)).toEqual({ findings: [] });
});
