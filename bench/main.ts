import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { analyze } from "./cases/analyze.ts";
import { fanOut } from "./cases/fan-out.ts";
import { inProcess } from "./cases/in-process.ts";
import { parsing } from "./cases/parsing.ts";
import { firstSweep, sweep } from "./cases/sweep.ts";
import { throughput } from "./cases/throughput.ts";
import { createProducts } from "./fleet.ts";
import {
  type Bench,
  figure,
  percentile,
  runProcess,
  startCapgraph,
  startProcess,
} from "./harness.ts";
import type { Soak } from "./processes/soak.ts";

const options = new Command("npm run bench --")
  .option("--tenants <count>", "the size of the fleet", Number, 50_000)
  .option("--shapes <count>", "how many shapes it has", Number, 500)
  .option("--seconds <seconds>", "how long each timed loop runs", Number, 3)
  .option("--seed-from <folder>", "make the shapes from real statements")
  .option("--postgres <url>", "a local database to time a GIN index in, on a temporary table")
  .parse()
  .opts<Pick<Bench, "tenants" | "shapes" | "seconds" | "seedFrom" | "postgres">>();

const folder = mkdtempSync(join(tmpdir(), "capgraph-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
const mock = startProcess<string[]>("mock-fleet", options);
const bench: Bench = {
  ...options,
  hosts: await mock.next(),
  products: createProducts(options),
  database: join(folder, "bench.db"),
  report: (name, ours, baseline, result, target, met) =>
    console.log(
      `| ${[name, ours, baseline, result, target, met ? "yes" : "**no**"].join(" | ")} |`,
    ),
};

const sizes = bench.products.map(({ tail }) => tail.length / 1000);
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GB.`,
);
console.log(
  `${figure(bench.tenants)} tenants over ${bench.shapes} shapes: median ${figure(percentile(sizes, 50))} KB, ${sizes.filter((size) => size > 1000).length} above 1 MB.`,
);
if (!bench.postgres) console.log("The PostgreSQL baseline is left out. Give --postgres to run it.");
console.log("\n| Case | capgraph | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|");

parsing(bench);
analyze(bench);
const first = await startCapgraph(bench.database);
await sweep(bench, first, await firstSweep(bench, first), bench.tenants);
const swept = first.residentMb();
bench.report(
  `Resident memory after sweeping all (peak ${figure(swept.peak)} MB)`,
  `${figure(swept.now)} MB`,
  "",
  "",
  "< 600 MB",
  swept.now < 600,
);
await first.stop();

const second = await startCapgraph(bench.database);
bench.report(
  "Restart to a first answer",
  `${figure(second.readySeconds)} s`,
  "",
  "",
  "< 5 s",
  second.readySeconds < 5,
);
await throughput(bench, second);
const { now } = second.residentMb();
bench.report(
  "Resident memory after the restart and that load",
  `${figure(now)} MB`,
  "",
  "",
  "< 600 MB",
  now < 600,
);
await fanOut(bench, second);
await second.stop();

await inProcess(bench);
const soak = await runProcess<Soak>("soak", { database: bench.database, servers: 1000 });
for (const [name, [before = 0, after = 0]] of [
  ["Heap", soak.heapMb],
  ["Database", soak.databaseMb],
] as const) {
  bench.report(
    `${name} after a simulated hour of ${figure(soak.checks)} checks, against before`,
    `${figure(after)} MB`,
    `${figure(before)} MB`,
    `${figure(after - before)} MB more`,
    "flat",
    after - before < 2,
  );
}
process.exit(0);
