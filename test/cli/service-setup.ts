import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { runCli } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";

const UNLIMITED = { hostRate: "unlimited", allowNetworks: ["127.0.0.1"] };

export const startBulk = () =>
  startFhir(statement([resource("Patient"), resource("Group", { operations: ["export"] })]));

/** A service, with `cli` to run a command against it. */
export async function startService(options = {}) {
  const service = await startCapgraph({ ...UNLIMITED, ...options });
  const cli = (args, more = {}) => runCli([...args, "--api", service.url], more);
  return { ...service, cli };
}

/** A folder that goes when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-fleet-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function fileWith(content, name = "endpoints.csv") {
  const file = join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

export const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));
