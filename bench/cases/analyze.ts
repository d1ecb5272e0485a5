import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Bench } from "../bench.ts";
import { createFleet, type Tenant } from "../fleet/fleet.ts";
import { median, pathOf } from "../harness.ts";
import { figure, reportRatio } from "../report.ts";

const CLI = pathOf("../dist/cli/main.js");
const BARE_SCRIPT = 'JSON.parse(require("node:fs").readFileSync(process.argv[2], "utf8"));';
const ROUNDS_A_SECOND = 12;

export function run({ seedFrom, seconds, file }: Bench): void {
  const { tenants } = createFleet({ tenants: 1, shapes: 1, seedFrom, largestOnly: true }, 8080);
  const tenant = tenants[0] as Tenant;
  const bytes = tenant.shape.metadata(tenant);
  const [statement, script] = [file("statement.json"), file("bare.cjs")];
  writeFileSync(statement, bytes);
  writeFileSync(script, BARE_SCRIPT);
  const types = new Set(tenant.shape.statement.rest[0].resource.map(({ type }) => type));
  const expected = `Resources (${types.size})`;
  const times: number[] = [];
  const bareTimes: number[] = [];
  while (times.length < seconds * ROUNDS_A_SECOND) {
    const ours = timeNode(CLI, "analyze", statement);
    assert.ok(ours.stdout.includes(expected), `analyze did not print ${expected}.`);
    times.push(ours.ms);
    bareTimes.push(timeNode(script, statement).ms);
  }
  reportRatio(
    `\`analyze\` on a ${figure(bytes.length / 1e6)} MB file, against a script that reads and parses it`,
    median(times),
    median(bareTimes),
    1.5,
  );
}

/** With no variables: NODE_EXTRA_CA_CERTS, for one, can triple the start of both, and hide the difference. */
function timeNode(...args: string[]): { ms: number; stdout: string } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
  // A statement with findings exits with 1, and says so.
  assert.match(stderr, /^(?:capgraph: The statement has \d+ findings? .*\n)?$/);
  return { ms: performance.now() - start, stdout };
}
