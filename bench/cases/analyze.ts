import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { headOf, readJsonStatements } from "../fleet.ts";
import { type Bench, figure, percentile } from "../harness.ts";

const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const BARE_SCRIPT = 'JSON.parse(require("node:fs").readFileSync(process.argv[2], "utf8"));';
const WANTED_BYTES = 2_000_000;
const ROUNDS = 25;

export function analyze(bench: Bench): void {
  const { products, seedFrom } = bench;
  const documents = seedFrom
    ? readJsonStatements(seedFrom)
    : products.map((product, at) => Buffer.concat([headOf(product, at), product.tail]));
  const distance = (bytes: Buffer): number => Math.abs(bytes.length - WANTED_BYTES);
  const bytes = documents.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  const folder = mkdtempSync(join(tmpdir(), "capgraph-analyze-"));
  const [file, script] = [join(folder, "statement.json"), join(folder, "bare.cjs")];
  try {
    writeFileSync(file, bytes);
    writeFileSync(script, BARE_SCRIPT);
    const expected = `Resources (${countTypes(bytes)})`;
    const times: number[] = [];
    const bareTimes: number[] = [];
    while (times.length < ROUNDS) {
      const ours = timeNode(CLI, "analyze", file);
      assert.ok(ours.stdout.includes(expected), `analyze did not print ${expected}.`);
      times.push(ours.ms);
      bareTimes.push(timeNode(script, file).ms);
    }
    const [ms, bareMs] = [percentile(times, 50), percentile(bareTimes, 50)];
    bench.report(
      `analyze on a ${figure(bytes.length / 1e6)} MB file, against a script that reads and parses it`,
      `${figure(ms)} ms`,
      `${figure(bareMs)} ms`,
      `${figure(ms / bareMs)}×`,
      "≤ 2×",
      ms <= bareMs * 2,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function countTypes(bytes: Buffer): number {
  const sides: { mode?: string; resource?: { type: string }[] }[] = JSON.parse(`${bytes}`).rest;
  const served = sides.filter(({ mode }) => mode !== "client");
  return new Set(served.flatMap(({ resource = [] }) => resource.map(({ type }) => type))).size;
}

function timeNode(...args: string[]): { ms: number; stdout: string } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  assert.equal(stderr, "");
  return { ms: performance.now() - start, stdout };
}
