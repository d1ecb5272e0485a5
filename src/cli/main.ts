#!/usr/bin/env node
import { Command } from "commander";
import { VERSION } from "../server/version.ts";
import { analyzeCommand } from "./commands/analyze.ts";
import { checkCommand } from "./commands/check.ts";
import { compareCommand } from "./commands/compare.ts";
import { databaseCommand } from "./commands/database.ts";
import { exportCommand } from "./commands/export.ts";
import { importCommand } from "./commands/import.ts";
import { serveCommand } from "./commands/serve.ts";
import { serversCommand } from "./commands/servers.ts";
import { subsetCommand } from "./commands/subset.ts";
import { watchCommand } from "./commands/watch.ts";
import { whichCommand } from "./commands/which.ts";
import { run } from "./terminal/exit.ts";
import { withExamples } from "./terminal/flags.ts";

// A command's file declares its flags and imports its work only when it runs, so each starts fast.
const program = new Command("capgraph")
  .description("Find out what FHIR servers can do")
  .version(VERSION, "-v, --version", "print the version")
  .addCommand(analyzeCommand())
  .addCommand(compareCommand())
  .addCommand(checkCommand())
  .addCommand(subsetCommand())
  .addCommand(serveCommand())
  .addCommand(whichCommand())
  .addCommand(serversCommand())
  .addCommand(importCommand())
  .addCommand(exportCommand())
  .addCommand(watchCommand())
  .addCommand(databaseCommand());

withExamples(program, {
  "Describe a server": "capgraph analyze https://fhir.example.org/r4",
  "See a command's options and examples": "capgraph compare --help",
});
await run(program);
