// How capgraph.sqlite was made: `npx tsx test/contract/format-1/make.ts`, while format 1 was current.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { serve } from "../../../src/server/serve.ts";
import { backUp } from "../../../src/store/backup.ts";
import { mutate, openMock, post } from "../mock.ts";
import { FIRST, NORTH, REPORTED_MS, REQUIREMENT, SECOND, SMART, WEBHOOK } from "./inputs.ts";

const target = fileURLToPath(new URL("capgraph.sqlite", import.meta.url));
if (existsSync(target)) throw new Error("A released database is never made again.");

const began = Date.now();
const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
const database = join(folder, "made.db");
const north = await openMock({ statement: FIRST, smart: SMART });
const others = await openMock({ statement: FIRST });
const options = { database, port: 0, logLevel: "silent", allowNetworks: ["127.0.0.1"] };
const configured = (id, paused) => ({
  id,
  baseUrl: `${others.url}/${id}`,
  healthCheck: { paused },
});

const first = await serve({
  ...options,
  servers: [configured("lab", false), configured("dropped", false)],
  webhooks: [{ name: WEBHOOK, url: `${others.url}/hook` }],
});
const run = (...args) => mutate(first.url, ...args);
const register = (input) =>
  run("registerServer(input: $input)", "($input: ServerInput!)", { input });
const refresh = () => run('refreshServer(id: "north")');

await post(first.url, "{ servers { nodes { statement { id } } } }");
await register({ ...NORTH, baseUrl: north.url });
await refresh();
north.statement = SECOND;
await refresh();
north.status = 500;
await refresh();
north.status = 200;
await refresh();
await refresh();
await run(`reportOutcome(input: { server: "north", success: true, latencyMs: ${REPORTED_MS} })`);
await run('updateServer(id: "north", input: { healthCheck: { paused: true } })');
await register({ id: "removed", baseUrl: `${others.url}/removed`, healthCheck: { paused: true } });
await run('removeServer(id: "removed")');
await run("loadDefinitions(document: $text)", "($text: String!)", {
  text: JSON.stringify(REQUIREMENT),
});
// Paused before it is dropped, so that nothing calls it when it returns.
await first.close();
const paused = [configured("lab", true), configured("dropped", true)];
for (const servers of [paused, paused.slice(0, 1)]) {
  await (await serve({ ...options, servers })).close();
}

await backUp(database, target);
const made = { began, ended: Date.now(), north: north.url, others: others.url };
writeFileSync(new URL("made.json", import.meta.url), `${JSON.stringify(made, null, 2)}\n`);
north.close();
others.close();
rmSync(folder, { recursive: true });
