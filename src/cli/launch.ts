#!/usr/bin/env node
/**
 * The `capgraph` command, built as CommonJS, which Node starts sooner. Loading and compiling modules
 * would take longer than analyzing a file does, so that has a script of its own, compiled by the build.
 */
import { pathToFileURL } from "node:url";
import { loadCompiled } from "./compiled-script.ts";

async function launch([command, ...args]: string[]): Promise<void> {
  if (command === "analyze") {
    const { exported } = loadCompiled<typeof import("./commands/analyze/file.ts")>(
      `${import.meta.dirname}/analyze-file.js`,
    );
    if (await exported.analyzeFile(args)) return;
  }
  await import(pathToFileURL(`${import.meta.dirname}/main.mjs`).href);
}

void launch(process.argv.slice(2));
