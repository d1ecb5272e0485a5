import { Command } from "commander";
import {
  allOption,
  formatOption,
  repeated,
  SOURCE_HELP,
  timeoutOption,
  tokenOption,
  withExamples,
} from "../../terminal/flags.ts";

export function analyzeCommand(): Command {
  const command = new Command("analyze")
    .description("Describe a server and find the faults in its statement")
    .argument("<source>", SOURCE_HELP)
    .addOption(formatOption("text", "json", "markdown"))
    .addOption(allOption())
    .option("--assert <capability>", "fail unless this is declared (repeats)", repeated)
    .option(
      "--rules <sets>",
      "only these rule sets, with commas: fhir, smart, us-core, nhs-digital; or none",
      repeated,
    )
    .addOption(tokenOption())
    .addOption(timeoutOption())
    .action(async (source, flags) => {
      const { runAnalyze } = await import("./run.ts");
      await runAnalyze(source, flags);
    });
  return withExamples(
    command,
    {
      "Describe a server": "capgraph analyze https://fhir.example.org/r4",
      "Fail a build unless it can export a group":
        "capgraph analyze metadata.json --assert 'Group/$export' --assert Patient.read",
      "Read standard input and write JSON": "capgraph analyze - -f json < metadata.xml",
    },
    "Exits with 1 if an assertion is not YES, or, with no --assert and in text or\nMarkdown, for a finding of WARNING or worse. Exits with 2 if it cannot run.",
  );
}
