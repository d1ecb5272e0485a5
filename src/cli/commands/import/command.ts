import { Command } from "commander";
import { ABOUT_TOKEN, apiOption } from "../../client/flags.ts";
import { formatOption, repeated, withExamples } from "../../terminal/flags.ts";

export function importCommand(): Command {
  const command = new Command("import")
    .description("Register a file's servers with a running service")
    .argument("<source>", "a registration file or a directory: a file, a URL or -")
    .option("--tag <tag>", "add this tag to every server in it (repeats)", repeated)
    .option("--dry-run", "count, and change nothing")
    .addOption(formatOption("text", "json", "markdown"))
    .addOption(apiOption())
    .action(async (source, flags) => (await import("./run.ts")).importFrom(source, flags));
  return withExamples(
    command,
    {
      "Preview a spreadsheet": "capgraph import endpoints.csv --dry-run",
      "Load a vendor's directory":
        "capgraph import https://example.org/endpoints.json --tag vendor",
    },
    ABOUT_TOKEN,
  );
}
