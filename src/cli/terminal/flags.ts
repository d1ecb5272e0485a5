import { type Command, Option } from "commander";

/** The parser of a flag that repeats. */
export const repeated = (value: string, previous: string[] = []): string[] => [...previous, value];

/** A flag that takes one of some words, in any letter case. The first is its default. */
export function choiceOption(flags: string, help: string, choices: readonly string[]): Option {
  const option = new Option(flags, help).choices(choices).default(choices[0]);
  const { parseArg } = option;
  return option.argParser((value, previous) => parseArg?.(value.toLowerCase(), previous));
}

export const formatOption = (...formats: string[]): Option =>
  choiceOption("-f, --format <format>", "the form of the output", formats);

/** Ends a command's help with examples, each a purpose and a command line, and then a remark. */
export function withExamples(
  command: Command,
  examples: Readonly<Record<string, string>>,
  remark?: string,
): Command {
  const shown = Object.entries(examples).map(([purpose, line]) => `  # ${purpose}\n  ${line}`);
  const text = `\nExamples:\n${shown.join("\n\n")}`;
  return command.addHelpText("after", remark ? `${text}\n\n${remark}` : text);
}

export const SOURCE_HELP = "a server's URL, a statement file, or - for standard input";

export const timeoutOption = (): Option =>
  new Option("--timeout <duration>", "how long a server may take (default: 30s)");

export const tokenOption = (help = "a token for the server"): Option =>
  new Option("--bearer-token <token>", help).env("FHIR_TOKEN");

export const allOption = (): Option =>
  new Option("--all", "print all of a report in text or Markdown, however long");

export const definitionsOption = (): Option =>
  new Option(
    "--definitions <source>",
    "a file, folder, .tgz or package@version to load (repeats)",
  ).argParser(repeated);

export const packageRegistryOption = (): Option =>
  new Option("--package-registry <url>", "where FHIR packages come from").env(
    "CAPGRAPH_PACKAGE_REGISTRY",
  );
