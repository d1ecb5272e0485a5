#!/usr/bin/env node
import { Command } from "commander";
import { serve } from "../server/serve.ts";

const repeated = (value: string, previous: string[] = []): string[] => [...previous, value];
const program = new Command("capgraph");
program
  .command("serve")
  .description("Serve the GraphQL API")
  .option("--server <[id=]source>", "a base URL, a statement file or a folder", repeated)
  .option("--port <port>", "0 picks one", Number)
  .option("--host <host>", "the address to listen on")
  .option("--database <path>", "the database")
  .option("--cache-ttl <seconds>", "how long a statement is fresh", Number)
  .option("--check-interval <seconds>", "how often to check each server", Number)
  .option("--host-concurrency <count>", "requests at once to a host", Number)
  .option("--host-rate <count>", "requests a second to a host", Number)
  .option("--allow-network <cidr>", "a private network that the API may reach", repeated)
  .action(async ({ server, allowNetwork, ...flags }) => {
    const service = await serve({ ...flags, servers: server, allowNetworks: allowNetwork });
    console.log(`capgraph is serving ${service.url}`);
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void service.close());
  });
await program.parseAsync().catch((error: Error) => {
  console.error(`capgraph: ${error.message}`);
  process.exitCode = 2;
});
