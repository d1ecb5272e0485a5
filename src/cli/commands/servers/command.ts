import { Command } from "commander";
import { ABOUT_TOKEN, apiOption, withFilters } from "../../client/flags.ts";
import { formatOption, withExamples } from "../../terminal/flags.ts";

export function serversCommand(): Command {
  const command = withFilters(new Command("servers"))
    .description("List the servers of a running service")
    .addOption(formatOption("text", "json", "markdown"))
    .addOption(apiOption())
    .action(async (flags) => (await import("./run.ts")).listServers(flags));
  return withExamples(
    command,
    {
      "See what is down in production": "capgraph servers --health down --tag production",
      "List those without bulk export": "capgraph servers --lacks 'Group/$export' -f json",
    },
    ABOUT_TOKEN,
  );
}
