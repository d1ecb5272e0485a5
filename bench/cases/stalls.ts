import type { Bench } from "../bench.ts";
import { type CostlyQuery, costlyQueries } from "../costly-queries.ts";
import { startMockFleet } from "../mock.ts";
import type { Exchange } from "../one-at-a-time.ts";
import { startProbing } from "../probe.ts";
import { figure, report } from "../report.ts";
import { type Service, startCapgraph } from "../service.ts";
import { sweep } from "../sweeping.ts";

const CAPS = { heapMb: 512, residentMb: 2000, seconds: 120 };
const AT_ONCE = 4;
const PATIENCE_SECONDS = 12;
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

/** Asks for less until it is not refused, and then for that much several times at once. */
async function strain(service: Service, { sizes, unit, exchange }: CostlyQuery) {
  for (const size of sizes) {
    try {
      const asked = exchange(size);
      const alone = await ask(service, asked);
      if (alone === "refused") continue;
      const ends = await Promise.all(Array.from({ length: AT_ONCE }, () => ask(service, asked)));
      const counts = [...new Set(ends)].map(
        (end) => `${ends.filter((each) => each === end).length} ${end}`,
      );
      const outcome = `${figure(size)} ${unit} ${alone}; at once ${counts.join(", ")}; peak ${figure(service.peakMb())} MB`;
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

/** A slow answer is no stall, but the benchmark does not wait for it. */
async function ask(service: Service, { query, variables, check }: Exchange) {
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  const answer = await service.post(JSON.stringify({ query, variables }), signal).catch((error) => {
    if (!signal.aborted) throw error;
  });
  if (answer === undefined) return `given up after ${PATIENCE_SECONDS} s`;
  const { data, errors } = JSON.parse(answer);
  if (errors?.[0].extensions?.code === "LIMIT_EXCEEDED") return "refused";
  if (errors) throw new Error(JSON.stringify(errors[0]));
  check(data);
  return "answered";
}
