import { Command, Option } from "commander";
import { ABOUT_TOKEN, apiOption, severalOf, withFilters } from "../../client/flags.ts";
import { formatOption, withExamples } from "../../terminal/flags.ts";

export function watchCommand(): Command {
  const command = withFilters(new Command("watch"))
    .description("Print a service's events as they happen")
    .option(
      "--kind <kind>",
      "health, capabilities, registry (repeats)",
      severalOf(["HEALTH", "CAPABILITIES", "REGISTRY"]),
    )
    .addOption(
      new Option("--affecting <name>", "only changes that are worse for this stored app").conflicts(
        "kind",
      ),
    )
    .option("--after <cursor>", "start after this event; 0 is the oldest kept")
    .addOption(formatOption("text", "json"))
    .addOption(apiOption())
    .action(async (flags) => (await import("./run.ts")).watch(flags));
  return withExamples(
    command,
    {
      "See outages as they begin and end": "capgraph watch --kind health",
      "See what breaks a stored app": "capgraph watch --affecting growth-chart",
      "Replay the log as JSON lines, and go on": "capgraph watch --after 0 -f json",
    },
    `After a lost connection it resumes by itself, and misses nothing.\n${ABOUT_TOKEN}`,
  );
}
