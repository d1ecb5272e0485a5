import { type Command, Option } from "commander";

/** The parser of a flag that repeats. */
export const repeated = (value: string, previous: string[] = []): string[] => [...previous, value];

/** `-f, --format`, whose default is the first one. */
export const formatOption = (...formats: string[]): Option =>
  new Option("-f, --format <format>", "the form of the output")
    .choices(formats)
    .default(formats[0]);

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
