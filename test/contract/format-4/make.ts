// How capgraph.sqlite was made: `npx tsx test/contract/format-4/make.ts`, while format 4 was current.
// It has two apps, one that was removed, and a server that lost a search parameter on its second day.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { serve } from "../../../src/server/serve.ts";
import { backUp } from "../../../src/store/backup.ts";
import { resource, statement } from "../../support/statements.ts";
import { mutate, openMock } from "../mock.ts";

const target = fileURLToPath(new URL("capgraph.sqlite", import.meta.url));
if (existsSync(target)) throw new Error("A released database is never made again.");

const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
const database = join(folder, "made.db");
const patients = (...params) => statement([resource("Patient", { params })]);
const mock = await openMock({ statement: patients("name", "gender") });
const now = Date.now;
Date.now = () => now() - 86_400_000;
const service = await serve({
  port: 0,
  logLevel: "silent",
  allowNetworks: ["127.0.0.1"],
  database,
});
const run = (call) => mutate(service.url, call);
const guide = {
  ...patients("gender"),
  id: "core",
  url: "https://guide.example/core",
  kind: "requirements",
};
await run(`loadDefinitions(document: ${JSON.stringify(JSON.stringify(guide))})`);
await run(
  'saveApp(name: "chart", needs: { capabilities: ["GET Patient?gender=x", "Patient.read"] })',
);
await run('saveApp(name: "core", needs: { requirement: { requirement: "core", scope: LISTED } })');
await run('saveApp(name: "gone", needs: { app: "chart" })');
await run('removeApp(name: "gone")');
await run(
  `registerServer(input: { id: "a", baseUrl: "${mock.url}", healthCheck: { paused: true } })`,
);
await run('refreshServer(id: "a")');
Date.now = now;
mock.statement = patients("name");
await run('refreshServer(id: "a")');
await service.close();

await backUp(database, target);
writeFileSync(
  new URL("made.json", import.meta.url),
  `${JSON.stringify({ ended: Date.now() }, null, 2)}\n`,
);
mock.close();
rmSync(folder, { recursive: true });
