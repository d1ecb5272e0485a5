import assert from "node:assert/strict";
import type { Bench } from "../bench.ts";
import { median, percentile } from "../harness.ts";
import { startProbing } from "../probe.ts";
import { createQuestions, whichServers } from "../questions.ts";
import { figure, reportAmount } from "../report.ts";
import { startCapgraph } from "../service.ts";
import { assertSwept, sweep } from "../sweeping.ts";

/** A sweep of its own, so that these queries do not count as the first sweep's CPU. */
export async function run({ fleet, file }: Bench): Promise<void> {
  const tenants = fleet.tenants.slice(0, Math.ceil(fleet.tenants.length / 5));
  const service = await startCapgraph(file("latency.db"));
  const bodies = createQuestions(fleet.working, 200).map(whichServers);
  const endProbing = await startProbing({ url: service.url, bodies });
  await sweep(service, fleet, tenants);
  const { waitsMs, failures } = await endProbing();
  assert.equal(failures, 0);
  await assertSwept(service, tenants);
  await service.stop();
  reportAmount(
    `Query p99 while ${figure(tenants.length)} are imported and swept (median ${figure(median(waitsMs))} ms)`,
    percentile(waitsMs, 99),
    "ms",
    100,
  );
}
