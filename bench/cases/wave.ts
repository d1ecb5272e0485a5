import assert from "node:assert/strict";
import type { Bench } from "../bench.ts";
import { figure, reportAmount, reportRatio } from "../report.ts";
import { type Data, startCapgraph } from "../service.ts";
import { bareSweep, sweep, untilChecked } from "../sweeping.ts";

const CHANGES = `query ($after: String) {
  events(kinds: [CAPABILITIES], first: 500, after: $after) {
    nodes { serverId ... on CapabilitiesEvent { changes { added } } }
    pageInfo { endCursor hasNextPage }
  }
}`;

const ADOPTION = `query ($capability: String!) {
  aggregate { adoption(capability: $capability) { at counts { yes no unknown unread } } }
}`;

/** Every tenant of the commonest shape moves to its vendor's next, and a client reads what changed. */
export async function run({ fleet, file }: Bench): Promise<void> {
  const [from, to] = fleet.shapes;
  const tenants = fleet.working.filter(({ shape }) => shape === from);
  const first = await startCapgraph(file("wave.db"));
  await sweep(first, fleet, tenants);
  await first.stop();

  await fleet.reset([0, 1]);
  const service = await startCapgraph(file("wave.db"), { hoursLater: 24 });
  const before = service.cpuMs();
  await untilChecked(service, fleet, tenants);
  const events: { serverId: string; changes: { added: string[] } }[] = [];
  for await (const { nodes } of service.pages(CHANGES)) events.push(...nodes);
  const cpuMs = service.cpuMs() - before;
  const start = performance.now();
  const { aggregate } = await service.query(ADOPTION, { capability: to?.mark });
  const adoptionMs = performance.now() - start;
  await service.stop();
  assert.deepEqual(
    events.map(({ serverId }) => serverId).sort(),
    tenants.map(({ id }) => id),
  );
  assert.ok(events.every(({ changes }) => changes.added.includes(`${to?.mark}`)));
  assert.deepEqual(
    aggregate.adoption.slice(-2).map(({ counts }: Data) => [counts.yes, counts.unread]),
    [
      [0, 0],
      [tenants.length, 0],
    ],
  );
  reportRatio(
    `CPU for each of ${figure(tenants.length)} tenants in a wave, against a bare loop`,
    cpuMs / tenants.length,
    await bareSweep(tenants),
    2,
  );
  reportAmount("The first `adoption` over 30 days after it", adoptionMs, "ms", 1000);
  await fleet.reset();
}
