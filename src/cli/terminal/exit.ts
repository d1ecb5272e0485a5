import { type Command, CommanderError } from "commander";
import { note, print } from "./output.ts";

/** A mistake in what the user gave. Its message names the cause and the remedy. */
export class UsageError extends Error {}

const FAILED = 1;
const COULD_NOT_RUN = 2;

/** The command ran and its answer is no. Call it before printing, as a closed pipe ends the run. */
export function exitAsFailed(): void {
  process.exitCode = FAILED;
}

/** What a command found. */
export interface Outcome {
  readonly output: string;
  /** Why it exits with 1, if it does. */
  readonly failure?: string;
}

export function conclude({ output, failure }: Outcome): void {
  if (failure) exitAsFailed();
  print(output);
  if (failure) note(failure);
}

/** Ends the process once its output cannot be written: quietly, if the reader has only gone away. */
export function endWithOutput(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") report(new UsageError(`Cannot write the output (${error.code}).`));
    process.exit();
  });
  process.stderr.on("error", () => {});
}

/** Runs a command line. Whatever a command throws is one message and exit code 2. */
export async function run(program: Command, args: readonly string[]): Promise<void> {
  catchMistakes(program, program.name());
  await program.parseAsync(args, { from: "user" }).catch(report);
}

function catchMistakes(command: Command, name: string): void {
  command
    .exitOverride()
    .showHelpAfterError(`Run "${name} --help" for options and examples.`)
    .configureOutput({ outputError: (text) => note(withoutValue(text).trimEnd()) });
  for (const each of command.commands) catchMistakes(each, `${name} ${each.name()}`);
}

/** A misspelt `--bearer-tokn=VALUE` must not print the value. */
const withoutValue = (message: string): string =>
  message.replace(/^error: /, "").replace(/^(unknown option '[^=']*)=.*'/, "$1'");

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) process.exitCode = COULD_NOT_RUN;
    return;
  }
  process.exitCode = COULD_NOT_RUN;
  const isBug = error instanceof TypeError || error instanceof ReferenceError;
  if (isBug) note(`This is a fault in capgraph. Please report it.\n${error.stack}`);
  else note(error instanceof Error ? error.message : String(error));
}
