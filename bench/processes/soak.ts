/** Hours of checks on a fake clock, through the real state machine, ledger and database. */
import { statSync } from "node:fs";
import { Hosts } from "../../dist/monitor/health/hosts.js";
import { createRecorder } from "../../dist/monitor/health/recorder.js";
import { createRulesOf } from "../../dist/monitor/health/rules.js";
import { createUptime } from "../../dist/monitor/health/uptime.js";
import { seededRandom } from "../../test/support/random.ts";
import { received } from "../harness.ts";
import { openFleet, SETTINGS } from "../open-fleet.ts";

export interface Soak {
  readonly checks: number;
  readonly heapMb: number[];
  readonly databaseMb: number[];
}

const { database, servers } = await received<{ database: string; servers: number }>();
let now = Date.now();
Date.now = () => now;
const { ledger, services } = await openFleet(database);
const { view } = services;
const hosts = new Hosts(ledger);
const recorder = createRecorder(
  { view, ledger, hosts, uptime: createUptime(hosts), rulesOf: createRulesOf(SETTINGS) },
  [],
);
const watched = [...view.byId.keys()].slice(0, servers);
const random = seededRandom(3);
const soak: Soak = { checks: watched.length * 60, heapMb: [], databaseMb: [] };

// The first hour fills the five-minute buckets. The second is the one to look at.
for (let hour = 0; hour < 2; hour++) {
  for (let minute = 0; minute < 60; minute++) {
    now += 60_000;
    await ledger.commit((draft) => {
      for (const server of watched.flatMap((id) => draft.get(id) ?? [])) {
        const check = { at: now, latencyMs: 80 + random() * 40 };
        recorder.observe(draft, server, { ...check, result: "ok", check });
      }
    });
  }
  globalThis.gc?.();
  soak.heapMb.push(process.memoryUsage().heapUsed / 2 ** 20);
  soak.databaseMb.push((statSync(database).size + statSync(`${database}-wal`).size) / 2 ** 20);
}
process.send?.(soak);
