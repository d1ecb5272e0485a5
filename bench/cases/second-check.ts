import assert from "node:assert/strict";
import { type Bench, bytesOnDisk } from "../bench.ts";
import { reportAmount, reportRatio } from "../report.ts";
import { startCapgraph } from "../service.ts";
import { assertSwept, untilChecked } from "../sweeping.ts";

/** Nothing has changed but each statement's date. */
export async function run({ fleet, tenants, sweptDatabase, bareMs }: Bench): Promise<void> {
  const database = await sweptDatabase();
  await fleet.reset();
  const service = await startCapgraph(database, { hoursLater: 1 });
  const before = service.cpuMs();
  const checks = await untilChecked(service, fleet, fleet.tenants);
  const [cpuMs, peakMb] = [service.cpuMs() - before, service.peakMb()];
  await assertSwept(service, fleet.tenants);
  const { events } = await service.query(
    "{ events(kinds: [CAPABILITIES]) { nodes { serverId } } }",
  );
  assert.deepEqual(events.nodes, []);
  await service.stop();
  reportRatio(
    "CPU for each second check, after a restart, against a bare loop",
    cpuMs / checks,
    await bareMs(),
    1.5,
  );
  reportAmount("Peak memory in the second check", peakMb, "MB", 400);
  reportAmount("Disk for each tenant after it", bytesOnDisk(database) / 1024 / tenants, "KB", 4);
}
