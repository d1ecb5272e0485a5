import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { onTestFinished } from "vitest";
import { runCli } from "../support/process.ts";

/** Text that a terminal, a page or a Markdown reader would act on. */
export const MARKED_UP = '\x1b[2J\u009b\u202e<b x="y">&amp; [a](b) | *c* @team\n# d';
export const UNSAFE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The path of a file that holds this JSON. */
export function saved(value) {
  const path = join(scratchFolder(), "statement.json");
  writeFileSync(path, JSON.stringify(value));
  return path;
}

export async function runJson(args, options = {}) {
  const result = await runCli([...args, "-f", "json"], options);
  return { ...result, json: JSON.parse(result.stdout) };
}

/** The Authorization headers that a mock has seen, once each. */
export const tokensAt = (mock) => [
  ...new Set(mock.requests.map(({ headers }) => headers.authorization)),
];

/** Every element of a document, which must be well-formed XML. */
export function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return elements;
}
