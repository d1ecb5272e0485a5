import type { Bench } from "../bench.ts";
import { type CostlyQuery, costlyQueries } from "../costly-queries.ts";
import { startMockFleet } from "../mock.ts";
import { startProbing } from "../probe.ts";
import { figure, report } from "../report.ts";
import { type Service, startCapgraph } from "../service.ts";
import { sweep } from "../sweeping.ts";

const CAPS = { heapMb: 512, residentMb: 2000, seconds: 90 };
const AT_ONCE = 4;
const MOST_WAIT_MS = 500;

/** How long `/healthz` waits behind each costly query, on servers of the largest statement. */
export async function run({ tenants, shapes, seedFrom, file }: Bench): Promise<void> {
  const fleet = await startMockFleet({
    tenants: Math.min(Math.ceil(tenants / 30), 1000),
    shapes: Math.ceil(shapes / 10),
    seedFrom,
    largestOnly: true,
  });
  const database = file("large.db");
  const first = await startCapgraph(database);
  await sweep(first, fleet, fleet.tenants);
  await first.stop();

  for (const costly of costlyQueries(fleet, Math.min(Math.ceil((tenants * 10) / 3), 100_000))) {
    const service = await startCapgraph(database, { caps: CAPS });
    const endProbing = await startProbing({ url: new URL("/healthz", service.url).href });
    const { outcome, survived } = await strain(service, costly);
    const { waitsMs, failures } = await endProbing();
    await service.stop();
    const worst = Math.max(...waitsMs);
    report(`\`/healthz\` behind ${costly.name} (${outcome})`, {
      ours: `${figure(worst)} ms`,
      target: `< ${MOST_WAIT_MS} ms`,
      met: survived && failures === 0 && worst < MOST_WAIT_MS,
    });
  }
  fleet.stop();
}

/** Asks for less until it is answered, and then for that much several times at once. */
async function strain(service: Service, { sizes, unit, exchange }: CostlyQuery) {
  async function isAnswered(size: number): Promise<boolean> {
    const { query, variables, check } = exchange(size);
    const { data, errors } = JSON.parse(await service.post(JSON.stringify({ query, variables })));
    if (!errors) check(data);
    else if (errors[0].extensions?.code !== "LIMIT_EXCEEDED")
      throw new Error(JSON.stringify(errors[0]));
    return !errors;
  }

  for (const size of sizes) {
    try {
      if (!(await isAnswered(size))) continue;
      const answers = await Promise.all(Array.from({ length: AT_ONCE }, () => isAnswered(size)));
      const answered = `${answers.filter(Boolean).length} of ${AT_ONCE} at once`;
      const outcome = `${figure(size)} ${unit}; ${answered}; peak ${figure(service.peakMb())} MB`;
      return { outcome, survived: true };
    } catch (error) {
      // Only a connection that broke is an outcome. A wrong answer ends the benchmark.
      if (!/^(UND_ERR_SOCKET|ECONN|EPIPE)/.test(`${(error as NodeJS.ErrnoException).code}`))
        throw error;
      return { outcome: `${figure(size)} ${unit}; ${await service.ended}`, survived: false };
    }
  }
  return { outcome: "refused at every size", survived: true };
}
