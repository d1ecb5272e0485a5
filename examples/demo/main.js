import { Command } from "commander";
import { serve } from "../../dist/server/serve.js";
import { startDemo } from "./demo.js";

const { port } = new Command("npm run demo --")
  .description("Runs capgraph on local sample servers that fail, recover and change")
  .option("--port <port>", "the port to listen on; 0 picks one", Number, 4000)
  .parse()
  .opts();

try {
  const demo = await startDemo(serve, { port, say: console.log });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, demo.close);
} catch (error) {
  console.error(`capgraph: ${error.message}`);
  process.exitCode = 2;
}
