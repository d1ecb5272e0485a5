// How capgraph.sqlite was made: `npx tsx test/contract/format-2/make.ts`, while format 2 was current.
// It is the sample of format 1, upgraded, and one more server whose documents have every kind of block.
import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { serve } from "../../../src/server/serve.ts";
import { backUp } from "../../../src/store/backup.ts";
import { resource } from "../../support/statements.ts";
import { tenantSmart, tenantStatement } from "../../support/tenants.ts";
import { mutate, openMock } from "../mock.ts";

const target = fileURLToPath(new URL("capgraph.sqlite", import.meta.url));
if (existsSync(target)) throw new Error("A released database is never made again.");

const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
const database = join(folder, "made.db");
copyFileSync(new URL("../format-1/capgraph.sqlite", import.meta.url), database);
const south = await openMock({});
const [first, second] = [[resource("Goal")], []].map((more) => {
  const tree = tenantStatement(south.url, { own: true, more });
  tree.rest[0].documentation = `Ask at ${south.url}/help for more. `.repeat(220);
  return tree;
});
Object.assign(south, { statement: first, smart: tenantSmart(south.url) });

const options = { port: 0, logLevel: "silent", allowNetworks: ["127.0.0.1"] };
const service = await serve({ ...options, database, eventRetention: "36500d" });
const run = (call) => mutate(service.url, call);
await run(`registerServer(input: { id: "south", baseUrl: "${south.url}", tags: ["new"] })`);
await run('refreshServer(id: "south")');
south.statement = second;
await run('refreshServer(id: "south")');
await run('updateServer(id: "south", input: { healthCheck: { paused: true } })');
// For the upgrade of the older documents.
await setTimeout(2000);
await service.close();

await backUp(database, target);
const documents = [first, second].map((tree) => JSON.stringify(tree));
const made = { ended: Date.now(), south: south.url, smart: south.smart, documents };
writeFileSync(new URL("made.json", import.meta.url), `${JSON.stringify(made, null, 2)}\n`);
south.close();
rmSync(folder, { recursive: true });
