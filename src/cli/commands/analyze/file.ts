import { statSync, writeSync } from "node:fs";
import { endWithOutput, exitAsFailed, type Outcome } from "../../terminal/exit.ts";
import { standardOutput } from "../../terminal/screen.ts";
import { analyzeCommand } from "./command.ts";
import { analyze } from "./run.ts";

/**
 * The short way through `analyze`, for a file. For anything else, such as a URL, help or a mistake,
 * it prints nothing and gives false, so that the whole program has the last word.
 */
export async function analyzeFile(args: readonly string[]): Promise<boolean> {
  let outcome: Outcome | undefined;
  await analyzeCommand()
    .helpOption(false)
    .exitOverride()
    .configureOutput({ writeErr() {} })
    .action(async (source, flags) => {
      if (flags.timeout !== undefined || source === "-" || !statSync(source).isFile()) return;
      if (/\.json$/i.test(source)) skipOptimizing();
      outcome = await analyze(source, flags);
    })
    .parseAsync(args, { from: "user" })
    .catch(() => {});
  if (!outcome) return false;
  if (outcome.failure) exitAsFailed();
  write(outcome.output);
  if (outcome.failure) sayWhy(outcome.failure);
  return true;
}

/** A JSON file is done with before optimized code would repay its compiling. */
function skipOptimizing(): void {
  // A terminal is opened first, as Node's own modules load more slowly once a flag has changed.
  standardOutput();
  process.getBuiltinModule("node:v8").setFlagsFromString("--no-opt");
}

/** Opening the stream takes longer than writing, so it is left for a terminal or a pipe that is full. */
function write(text: string): void {
  let rest = Buffer.from(text.endsWith("\n") ? text : `${text}\n`);
  try {
    if (!standardOutput().isTTY) rest = rest.subarray(writeSync(1, rest));
  } catch {
    // The stream waits for room, or says what is wrong.
  }
  if (rest.length === 0) return;
  endWithOutput();
  process.stdout.write(rest);
}

/** As `note`, without opening the stream. The line is short, and in our own words. */
function sayWhy(failure: string): void {
  try {
    writeSync(2, `capgraph: ${failure}\n`);
  } catch {
    // There is nowhere left to say it.
  }
}
