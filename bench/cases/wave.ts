import assert from "node:assert/strict";
import type { Bench } from "../bench.ts";
import { figure, reportRatio } from "../report.ts";
import { startCapgraph } from "../service.ts";
import { bareSweep, sweep, untilChecked } from "../sweeping.ts";

const CHANGES = `query ($after: String) {
  events(kinds: [CAPABILITIES], first: 500, after: $after) {
    nodes { serverId ... on CapabilitiesEvent { changes { added } } }
    pageInfo { endCursor hasNextPage }
  }
}`;

/** Every tenant of the commonest shape moves to its vendor's next, and a client reads what changed. */
export async function run({ fleet, file }: Bench): Promise<void> {
  const [from, to] = fleet.shapes;
  const tenants = fleet.working.filter(({ shape }) => shape === from);
  const first = await startCapgraph(file("wave.db"));
  await sweep(first, fleet, tenants);
  await first.stop();

  await fleet.reset([0, 1]);
  const service = await startCapgraph(file("wave.db"), { hoursLater: 1 });
  const before = service.cpuMs();
  await untilChecked(service, fleet, tenants);
  const events: { serverId: string; changes: { added: string[] } }[] = [];
  for await (const { nodes } of service.pages(CHANGES)) events.push(...nodes);
  const cpuMs = service.cpuMs() - before;
  await service.stop();
  assert.deepEqual(
    events.map(({ serverId }) => serverId).sort(),
    tenants.map(({ id }) => id),
  );
  assert.ok(events.every(({ changes }) => changes.added.includes(`${to?.mark}`)));
  reportRatio(
    `CPU for each of ${figure(tenants.length)} tenants in a wave, against a bare loop`,
    cpuMs / tenants.length,
    await bareSweep(tenants),
    2,
  );
  await fleet.reset();
}
