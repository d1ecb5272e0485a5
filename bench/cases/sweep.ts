import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { productOf, tenantId } from "../fleet.ts";
import {
  type Bench,
  figure,
  percentile,
  runProcess,
  type Service,
  startProcess,
} from "../harness.ts";
import { createQuestions, expected, textsOf, WHICH_SERVERS } from "../questions.ts";

const PATIENCE_MS = 30 * 60_000;

/** The first fifth of the fleet, against a loop that only downloads and parses. */
export async function firstSweep(bench: Bench, service: Service): Promise<number> {
  const count = Math.ceil(bench.tenants / 5);
  const urls = Array.from({ length: count }, (_, tenant) => urlOf(bench, tenant));
  const bare = await runProcess<number>("bare-sweep", { urls });
  const { seconds, latencies } = await sweep(bench, service, 0, count);
  const p99 = percentile(latencies, 99);
  bench.report(
    `First sweep of ${figure(count)}, against bare undici`,
    `${figure(seconds)} s`,
    `${figure(bare)} s`,
    `${figure(seconds / bare)}×`,
    "≤ 2×",
    seconds <= bare * 2,
  );
  bench.report(
    `Query p99 during it (median ${figure(percentile(latencies, 50))} ms)`,
    `${figure(p99)} ms`,
    "",
    "",
    "< 100 ms",
    p99 < 100,
  );
  return count;
}

/** Imports tenants as a directory, and queries at a steady pace until all have been read. */
export async function sweep(
  bench: Bench,
  service: Service,
  from: number,
  to: number,
): Promise<{ seconds: number; latencies: number[] }> {
  const entries = Array.from({ length: to - from }, (_, at) => ({
    endpoint_id: tenantId(from + at),
    name: tenantId(from + at),
    base_url: urlOf(bench, from + at),
    from_directory: true,
  }));
  const questions = createQuestions(200);
  const bodies = questions.map((asks) =>
    JSON.stringify({ query: WHICH_SERVERS, variables: { supports: textsOf(asks) } }),
  );
  const prober = startProcess<number[]>("prober", { url: service.url, bodies });
  await prober.next();
  const start = performance.now();
  const { importServers } = await service.query(
    "mutation ($document: String!) { importServers(document: $document) { created } }",
    {
      document: JSON.stringify({ multi_endpoint_registration: entries }),
    },
  );
  assert.equal(importServers.created, to - from);

  prober.send({});
  while ((await service.query("{ aggregate { unreadCount } }")).aggregate.unreadCount > 0) {
    assert.ok(performance.now() - start < PATIENCE_MS, "The sweep did not finish.");
    await sleep(100);
  }
  const seconds = (performance.now() - start) / 1000;
  prober.send({});
  const latencies = await prober.next().finally(prober.stop);

  for (const asks of questions) {
    const { servers } = await service.query(WHICH_SERVERS, { supports: textsOf(asks) });
    assert.deepEqual(
      { totalCount: servers.totalCount, ids: servers.nodes.map(({ id }: { id: string }) => id) },
      expected(bench.products, to, asks),
    );
  }
  return { seconds, latencies };
}

function urlOf({ hosts }: Bench, tenant: number): string {
  return `${productOf(hosts, tenant)}/${tenantId(tenant)}`;
}
