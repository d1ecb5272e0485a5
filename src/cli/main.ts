#!/usr/bin/env node
import { Command, InvalidArgumentError } from "commander";
import { serve } from "../server/serve.ts";

const repeated = (value: string, previous: string[] = []): string[] => [...previous, value];
const numberThatIs = (wanted: string, holds: (value: number) => boolean) => (text: string) => {
  if (text.trim() && Number.isFinite(Number(text)) && holds(Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give ${wanted}.`);
};
const positive = numberThatIs("a number above 0, such as 10 or 0.5", (n) => n > 0);
const count = numberThatIs("a whole number above 0", (n) => Number.isInteger(n) && n > 0);
const port = numberThatIs(
  "a port from 0 to 65535",
  (n) => Number.isInteger(n) && n >= 0 && n < 65536,
);

const program = new Command("capgraph");
program
  .command("serve")
  .description("Serve the GraphQL API")
  .option("--server <[id=]source>", "a base URL, a statement file or a folder", repeated)
  .option("--port <port>", "0 picks one", port)
  .option("--host <host>", "the address to listen on")
  .option("--database <path>", "the database")
  .option("--cache-ttl <seconds>", "how long a statement is fresh", positive)
  .option("--check-interval <seconds>", "how often to check each server", positive)
  .option("--host-concurrency <count>", "requests at once to a host", count)
  .option("--host-rate <count>", "requests a second to a host", positive)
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
