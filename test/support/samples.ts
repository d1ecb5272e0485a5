import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { startCapgraph } from "./capgraph.ts";

export const SAMPLES = "examples/statements";
/** For tests that count requests or check often: the host's limits stay out of the way. */
export const UNTHROTTLED = { hostRate: 10_000, hostConcurrency: 16 };

export const idsOf = (connection) => connection.nodes.map(({ id }) => id);

/** The four samples, and "broken", a server that has no statement. */
export function startSamples() {
  return startCapgraph({ servers: [SAMPLES, folderOf({ "broken.json": "{" })] });
}

/** A folder of these files, removed when the test ends. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const text = typeof content === "string" ? content : JSON.stringify(content);
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Keeps a mock from answering until the function that this gives is called. */
export function hold(mock) {
  const { handler } = mock;
  const waiting = [];
  mock.handler = (...exchange) => waiting.push(exchange);
  return function release() {
    mock.handler = handler;
    for (const exchange of waiting.splice(0)) handler(...exchange);
  };
}
