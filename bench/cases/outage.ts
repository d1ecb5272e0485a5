import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { groupBy } from "../../dist/capability/memo.js";
import type { Bench } from "../bench.ts";
import type { Tenant } from "../fleet/fleet.ts";
import { startProbing } from "../probe.ts";
import { figure, reportAmount } from "../report.ts";
import { type Service, startCapgraph } from "../service.ts";

const TIMEOUT_SECONDS = 1;
const FLAGS = `--check-timeout ${TIMEOUT_SECONDS} --check-interval 1 --host-concurrency 4`;

/** The largest host hangs and comes back. Then every host hangs, as if our own network had failed. */
export async function run({ fleet, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase(), { flags: FLAGS.split(" ") });
  const byHost = groupBy(fleet.working, ({ address }: Tenant) => address);
  const [tenants] = [...byHost.values()].sort((a, b) => b.length - a.length);
  await until(service, "UNKNOWN", 0);

  async function hang(name: string, victims: readonly Tenant[], address: string): Promise<void> {
    await fleet.hang(address);
    const endProbing = await startProbing({ url: new URL("/healthz", service.url).href });
    const start = performance.now();
    await service.query(`mutation { refreshServer(id: "${victims[0]?.id}") { server { id } } }`);
    await until(service, "UP", fleet.working.length - victims.length);
    const seconds = (performance.now() - start) / 1000;
    const { waitsMs } = await endProbing();
    const { outages } = await service.query("{ outages(first: 1) { nodes { serverCount } } }");
    assert.equal(outages.nodes[0].serverCount, victims.length);
    const tried = `${figure(await fleet.asked())} were tried`;
    reportAmount(
      `Until none of ${figure(victims.length)} is UP ${name} (${tried})`,
      seconds,
      "s",
      30,
    );
    reportAmount("The longest wait of `/healthz` meanwhile", Math.max(...waitsMs), "ms", 500);
  }

  await hang("on a hung host", tenants, tenants[0].address);
  await fleet.reset();
  await until(service, "UP", fleet.working.length);
  await hang("with every host hung", fleet.working, "all");
  await service.stop();
  await fleet.reset();
}

async function until(service: Service, status: string, count: number): Promise<void> {
  const query = `{ servers(where: { health: [${status}] }) { totalCount } }`;
  const deadline = performance.now() + 600_000;
  while ((await service.query(query)).servers.totalCount !== count) {
    assert.ok(performance.now() < deadline, `There never were ${count} servers ${status}.`);
    await sleep(100);
  }
}
