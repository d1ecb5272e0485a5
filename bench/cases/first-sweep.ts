import { type Bench, bytesOnDisk } from "../bench.ts";
import { figure, reportAmount, reportRatio } from "../report.ts";

export async function run({ tenants, firstSweep, bareMs }: Bench): Promise<void> {
  const { database, cpuMs, seconds, peakMb } = await firstSweep();
  reportRatio(
    `CPU for each tenant in the first sweep (${figure(seconds)} s), against a bare loop`,
    cpuMs / tenants,
    await bareMs(),
    2,
  );
  reportAmount("Peak memory in the first sweep", peakMb, "MB", 400);
  reportAmount("Disk for each tenant", bytesOnDisk(database) / 1024 / tenants, "KB", 4);
}
