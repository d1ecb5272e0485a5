import assert from "node:assert/strict";
import type { Bench } from "../bench.ts";
import { ASKS, pageOf, supporting, textsOf, WHICH_SERVERS } from "../questions.ts";
import { reportAmount } from "../report.ts";
import { startCapgraph } from "../service.ts";

const MOST_SUPPORTED = "{ aggregate { capabilities { nodes { capability serverCount } } } }";

export async function run({ fleet, sweptDatabase }: Bench): Promise<void> {
  const database = await sweptDatabase();
  const asks = ASKS.slice(0, 1);
  const start = performance.now();
  const service = await startCapgraph(database);
  const { servers } = await service.query(WHICH_SERVERS, { supports: textsOf(asks) });
  const answeredAt = performance.now();
  const { aggregate } = await service.query(MOST_SUPPORTED);
  const listedAt = performance.now();
  const peakMb = service.peakMb();
  await service.stop();

  assert.deepEqual(servers, pageOf(supporting(fleet.working, asks)));
  const nodes: { capability: string; serverCount: number }[] = aggregate.capabilities.nodes;
  const counts = new Map(nodes.map(({ capability, serverCount }) => [capability, serverCount]));
  const least = Math.min(...counts.values());
  for (const ask of ASKS) {
    const { length } = supporting(fleet.working, [ask]);
    if (counts.has(ask.text) || length > least)
      assert.equal(counts.get(ask.text), length, ask.text);
  }
  reportAmount("Restart to a first answer", (answeredAt - start) / 1000, "s", 5);
  reportAmount("The first `aggregate.capabilities`", (listedAt - answeredAt) / 1000, "s", 1);
  reportAmount("Peak memory after both", peakMb, "MB", 400);
}
