import { Command } from "commander";
import {
  definitionsOption,
  formatOption,
  packageRegistryOption,
  SOURCE_HELP,
  timeoutOption,
  tokenOption,
  withExamples,
} from "../../terminal/flags.ts";

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("Say whether a server supports something, and on what evidence")
    .argument("<source>", SOURCE_HELP)
    .argument("<capability...>", "a capability, or a whole request")
    .addOption(formatOption("text", "json", "markdown"))
    .addOption(definitionsOption())
    .addOption(packageRegistryOption())
    .addOption(tokenOption())
    .addOption(timeoutOption())
    .action(async (source, capabilities, flags) => {
      const { runExplain } = await import("./run.ts");
      await runExplain(source, capabilities, flags);
    });
  return withExamples(
    command,
    {
      "Will this search work?":
        "capgraph explain https://fhir.example.org/r4 'GET Observation?code=1234-5'",
      "Ask two things, for a script":
        "capgraph explain metadata.json Patient.read 'Group/$export' -f json",
    },
    "Exits with 1 unless every verdict is YES, and with 2 if it cannot run.",
  );
}
