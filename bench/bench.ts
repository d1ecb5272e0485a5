import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FleetOptions } from "./fleet/fleet.ts";
import { type MockFleet, startMockFleet } from "./mock.ts";
import { startCapgraph } from "./service.ts";
import { assertSwept, bareSweep, sweep } from "./sweeping.ts";

export interface BenchOptions extends FleetOptions {
  /** How long each timed loop runs. */
  readonly seconds: number;
  readonly postgres?: string;
}

interface FirstSweep {
  readonly database: string;
  readonly cpuMs: number;
  readonly seconds: number;
  readonly peakMb: number;
}

/** What the cases share. The costly parts are made when a case first asks for them. */
export interface Bench extends BenchOptions {
  readonly fleet: MockFleet;
  /** The path for a new file, which lasts as long as the run. */
  file(name: string): string;
  firstSweep(): Promise<FirstSweep>;
  /** A copy of the database as the first sweep left it. It lasts until the next call. */
  sweptDatabase(): Promise<string>;
  /** The bare loop's CPU time for each tenant. */
  bareMs(): Promise<number>;
}

/** It keeps nothing, so its time for each tenant does not depend on their number. */
const MOST_FOR_THE_BASELINE = 30_000;
const SQLITE_FILES = ["", "-wal", "-shm"];

export async function createBench(options: BenchOptions): Promise<Bench> {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = (name: string): string => join(folder, name);
  const fleet = await startMockFleet(options);
  const firstSweep = lazy(() => sweepAll(fleet, file("swept.db")));
  return {
    ...options,
    fleet,
    file,
    firstSweep,
    async sweptDatabase() {
      const [{ database }, copy] = [await firstSweep(), file("copy.db")];
      for (const end of SQLITE_FILES) {
        rmSync(copy + end, { force: true });
        if (existsSync(database + end)) copyFileSync(database + end, copy + end);
      }
      return copy;
    },
    bareMs: lazy(() => bareSweep(fleet.tenants.slice(0, MOST_FOR_THE_BASELINE))),
  };
}

export function bytesOnDisk(database: string): number {
  const sizeOf = (end: string) => statSync(database + end, { throwIfNoEntry: false })?.size ?? 0;
  return SQLITE_FILES.reduce((sum, end) => sum + sizeOf(end), 0);
}

async function sweepAll(fleet: MockFleet, database: string): Promise<FirstSweep> {
  const service = await startCapgraph(database);
  const [start, cpuBefore] = [performance.now(), service.cpuMs()];
  await sweep(service, fleet, fleet.tenants);
  const seconds = (performance.now() - start) / 1000;
  const [cpuMs, peakMb] = [service.cpuMs() - cpuBefore, service.peakMb()];
  await assertSwept(service, fleet.tenants);
  await service.stop();
  return { database, cpuMs, seconds, peakMb };
}

function lazy<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}
