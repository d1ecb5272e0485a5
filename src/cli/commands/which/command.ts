import { Command, Option } from "commander";
import { ABOUT_TOKEN, apiOption, tagOption } from "../../client/flags.ts";
import { formatOption, repeated, withExamples } from "../../terminal/flags.ts";

export function whichCommand(): Command {
  const command = new Command("which")
    .description("Find the servers that support some capabilities, and why the others do not")
    .argument("<capability...>", "what a server must support: all of them")
    .addOption(tagOption())
    .addOption(formatOption("text", "json", "markdown"))
    .option("--all", "print every reason, and every name under it")
    .addOption(apiOption())
    .addOption(
      new Option(
        "--server <[id=]source>",
        "use no service, and read this base URL, file or folder (repeats)",
      )
        .argParser(repeated)
        .conflicts("api"),
    )
    .optionsGroup("With --server:")
    .option("--host-concurrency <count>", "requests at once to a host, or unlimited (default: 4)")
    .option("--host-rate <count>", "requests a second to a host, or unlimited (default: 10)")
    .option("--check-timeout <duration>", "how long a server may take (default: 30s)")
    .option("--contact <text>", "how servers' operators can reach you")
    .action(async (asked, flags) => (await import("./run.ts")).which(asked, flags));
  return withExamples(
    command,
    {
      "Ask a running service": "capgraph which 'Patient?birthdate' Observation.create",
      "Survey a directory, with no service":
        "capgraph which 'Group/$export' --server endpoints.csv",
    },
    `Exits 0 even if none matches; 2 on an error, or if no server could be read.\n${ABOUT_TOKEN}`,
  );
}
