import { Command } from "commander";
import {
  formatOption,
  SOURCE_HELP,
  timeoutOption,
  tokenOption,
  withExamples,
} from "../../terminal/flags.ts";

export function subsetCommand(): Command {
  const command = new Command("subset")
    .description("Cut a statement down to some resource types, as FHIR R4")
    .argument("<source>", SOURCE_HELP)
    .argument("<type...>", "the resource types to keep")
    .addOption(formatOption("json", "yaml"))
    .addOption(tokenOption())
    .addOption(timeoutOption())
    .action(async (source, types, flags) => {
      const { runSubset } = await import("./run.ts");
      await runSubset(source, types, flags);
    });
  return withExamples(command, {
    "Keep two types": "capgraph subset https://fhir.example.org/r4 Patient Observation",
    "Read one type as YAML": "capgraph subset metadata.xml Patient -f yaml",
  });
}
