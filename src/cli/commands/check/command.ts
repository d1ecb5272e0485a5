import { Command } from "commander";
import {
  allOption,
  choiceOption,
  definitionsOption,
  formatOption,
  packageRegistryOption,
  SOURCE_HELP,
  timeoutOption,
  tokenOption,
  withExamples,
} from "../../terminal/flags.ts";

export function checkCommand(): Command {
  const command = new Command("check")
    .description("Check a server against a requirement statement")
    .argument("<source>", SOURCE_HELP)
    .requiredOption(
      "--against <requirement>",
      "a file, a URL, or the id, name or canonical URL of a loaded definition",
    )
    .addOption(definitionsOption())
    .addOption(
      choiceOption("--level <level>", "the weakest expectation that counts", ["shall", "should"]),
    )
    .addOption(
      choiceOption("--scope <scope>", "every resource required, or those that the server lists", [
        "all",
        "listed",
      ]),
    )
    .addOption(formatOption("text", "json", "markdown", "junit"))
    .addOption(allOption())
    .addOption(tokenOption("a token for the source's origin only"))
    .addOption(packageRegistryOption())
    .addOption(timeoutOption())
    .action(async (source, flags) => {
      const { runCheck } = await import("./run.ts");
      await runCheck(source, flags);
    });
  return withExamples(
    command,
    {
      "Will my app work on this server?":
        "capgraph check https://fhir.example.org/r4 --against my-app.json",
      "Check against a guide, for a CI system":
        "capgraph check metadata.json --definitions hl7.fhir.us.core@6.1.0 \\\n    --against us-core-server -f junit > report.xml",
    },
    "Exits with 1 unless the verdict is YES, and with 2 if it cannot run.",
  );
}
