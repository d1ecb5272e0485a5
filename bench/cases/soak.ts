import type { Bench } from "../bench.ts";
import { runProcess } from "../harness.ts";
import type { Soak } from "../processes/soak.ts";
import { figure, report } from "../report.ts";

const MOST_GROWTH_MB = 2;

export async function run({ sweptDatabase }: Bench): Promise<void> {
  const soak = await runProcess<Soak>("soak", { database: await sweptDatabase(), servers: 1000 });
  const sizes = { Heap: soak.heapMb, Database: soak.databaseMb };
  for (const [name, [before = 0, after = 0]] of Object.entries(sizes)) {
    report(`${name} after a simulated hour of ${figure(soak.checks)} checks, against before`, {
      ours: `${figure(after)} MB`,
      baseline: `${figure(before)} MB`,
      ratio: `${figure(after - before)} MB more`,
      target: "flat",
      met: after - before < MOST_GROWTH_MB,
    });
  }
}
