import { Command } from "commander";
import { ABOUT_TOKEN, apiOption, withFilters } from "../../client/flags.ts";
import { formatOption, repeated, withExamples } from "../../terminal/flags.ts";

export function exportCommand(): Command {
  const command = withFilters(new Command("export"))
    .description("Write a service's servers as YAML, FHIR or CSV")
    .addOption(formatOption("yaml", "fhir", "csv"))
    .option("--capability <capability>", "with csv, a column of verdicts (repeats)", repeated)
    .addOption(apiOption())
    .action(async (flags) => (await import("./run.ts")).exportServers(flags));
  return withExamples(
    command,
    {
      "Back up the registry": "capgraph export > registry.yaml",
      "Publish a Bundle of Endpoints": "capgraph export -f fhir --tag public",
      "Make a spreadsheet": "capgraph export -f csv --capability 'Group/$export' > fleet.csv",
    },
    ABOUT_TOKEN,
  );
}
