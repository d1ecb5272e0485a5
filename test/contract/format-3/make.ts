// How capgraph.sqlite was made: `npx tsx test/contract/format-3/make.ts`, while format 3 was current.
// It has an outage that has ended, one that is open, and a chat that was told of both.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { serve } from "../../../src/server/serve.ts";
import { backUp } from "../../../src/store/backup.ts";
import { statement } from "../../support/statements.ts";
import { mutate, openMock } from "../mock.ts";

const target = fileURLToPath(new URL("capgraph.sqlite", import.meta.url));
if (existsSync(target)) throw new Error("A released database is never made again.");

const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
const database = join(folder, "made.db");
const [host, chat] = await Promise.all([1, 2].map(() => openMock({ statement: statement() })));
const service = await serve({
  port: 0,
  logLevel: "silent",
  allowNetworks: ["127.0.0.1"],
  checkInterval: 0.2,
  database,
  webhooks: [{ name: "chat", url: chat.url, format: "slack", kinds: ["HEALTH"] }],
});
const ids = ["a", "b", "c"];
for (const id of ids)
  await mutate(service.url, `registerServer(input: { id: "${id}", baseUrl: "${host.url}/${id}" })`);
for (const change of [{}, { status: 502 }, { status: 200 }]) {
  Object.assign(host, change);
  await setTimeout(7000);
}
host.close();
await setTimeout(7000);
for (const id of ids)
  await mutate(service.url, `updateServer(id: "${id}", input: { healthCheck: { paused: true } })`);
await setTimeout(3000);
await service.close();

await backUp(database, target);
const made = { ended: Date.now(), host: new URL(host.url).host };
writeFileSync(new URL("made.json", import.meta.url), `${JSON.stringify(made, null, 2)}\n`);
chat.close();
rmSync(folder, { recursive: true });
