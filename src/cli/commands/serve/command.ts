import { Command, Option } from "commander";
import { SETTINGS, type Setting, variableOf } from "../../../server/config/flags.ts";
import { repeated, withExamples } from "../../terminal/flags.ts";

const V8_FLAGS = [
  // On a large machine V8 lets the heap grow to four times what is live, which doubles our memory.
  "--heap-growing-percent=50",
  // Without these two, the bytes of answers that are long dealt with count as live, and every few
  // hundred checks set off a collection of the whole heap.
  "--no-allocation-site-pretenuring",
  "--no-concurrent-array-buffer-sweeping",
];

export function serveCommand(): Command {
  const command = new Command("serve")
    .description("Serve the GraphQL API")
    .option("--config <file>", "a YAML or JSON file of options (env: CAPGRAPH_CONFIG)");
  const attributes = new Map<string, string>();
  for (const setting of SETTINGS) {
    if (!setting.flag) continue;
    const option = optionFor(setting, setting.flag);
    command.addOption(option);
    attributes.set(setting.key, option.attributeName());
  }

  withExamples(command, {
    "Serve a folder of statements": "capgraph serve --server examples/statements",
    "Watch a live server": "capgraph serve --server lab=https://lab.example.org/fhir --port 8080",
    "Take the options from a file": "capgraph serve --config capgraph.yaml",
  });
  return command.action(async (given) => {
    const { setFlagsFromString } = await import("node:v8");
    for (const flag of V8_FLAGS) setFlagsFromString(flag);
    // Loaded only now, so that other commands start fast.
    const { loadConfig } = await import("../../../server/config/load.ts");
    const flags = Object.fromEntries([...attributes].map(([key, name]) => [key, given[name]]));
    const config = loadConfig({ file: given.config, flags, env: process.env });
    const { serveConfig } = await import("../../../server/serve.ts");
    const service = await serveConfig(config);
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void service.close());
    console.log(`capgraph is serving ${service.url}`);
    if (config.role !== "worker") console.log(`The console is at ${new URL("/", service.url)}`);
  });
}

function optionFor(setting: Setting, flag: string): Option {
  const repeats = setting.type === "list";
  const help = `${setting.help} (${repeats ? "repeats; " : ""}env: ${variableOf(setting)})`;
  const option = new Option(flag, help);
  if (repeats) option.argParser(repeated);
  return option;
}
