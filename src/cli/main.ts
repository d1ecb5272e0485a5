#!/usr/bin/env node
import { Command } from "commander";
import { serveCommand } from "./commands/serve.ts";

const program = new Command("capgraph").addCommand(serveCommand());
await program.parseAsync().catch((error: Error) => {
  console.error(`capgraph: ${error.message}`);
  process.exitCode = 2;
});
