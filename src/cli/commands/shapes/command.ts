import { Command } from "commander";
import { ABOUT_TOKEN, apiOption, withFilters } from "../../client/flags.ts";
import { formatOption, withExamples } from "../../terminal/flags.ts";

export function shapesCommand(): Command {
  const command = withFilters(new Command("shapes"))
    .description("Group a running service's servers by what they can do")
    .addOption(formatOption("text", "json", "markdown"))
    .addOption(apiOption())
    .action(async (flags) => (await import("./run.ts")).listShapes(flags));
  return withExamples(
    command,
    {
      "See how one vendor's servers vary": "capgraph shapes --vendor epic",
      "Get the ids and the differences": "capgraph shapes -f json",
    },
    ABOUT_TOKEN,
  );
}
