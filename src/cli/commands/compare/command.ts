import { Command, Option } from "commander";
import {
  allOption,
  formatOption,
  SOURCE_HELP,
  timeoutOption,
  tokenOption,
  withExamples,
} from "../../terminal/flags.ts";

export function compareCommand(): Command {
  const command = new Command("compare")
    .description("Show how two servers or statements differ")
    .argument("<left>", `the baseline: ${SOURCE_HELP}`)
    .argument("<right>", "what to compare with it")
    .addOption(formatOption("text", "json", "markdown", "html"))
    .addOption(allOption())
    .option("--exit-on-diff", "exit with 1 if more than descriptions differ")
    .option("--exit-on-breaking", "exit with 1 if a client of the left could fail on the right")
    .option("--same-server", "both are one server's, whatever their addresses")
    .option("--no-same-server", "they are two servers', whatever their addresses")
    .addOption(tokenOption("a token for both sides, if they have one origin"))
    .addOption(new Option("--left-token <token>", "a token for the left").env("FHIR_LEFT_TOKEN"))
    .addOption(new Option("--right-token <token>", "a token for the right").env("FHIR_RIGHT_TOKEN"))
    .addOption(timeoutOption())
    .action(async (left, right, flags) => {
      const { runCompare } = await import("./run.ts");
      await runCompare(left, right, flags, command.getOptionValueSource("bearerToken") === "env");
    });
  return withExamples(command, {
    "Fail a build if a release would break clients":
      "capgraph compare baseline.json https://fhir.example.org/r4 --exit-on-breaking",
    "Write a side-by-side page": "capgraph compare old.json new.xml -f html > changes.html",
  });
}
