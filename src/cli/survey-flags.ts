import { type Command, Option } from "commander";
import { apiOption } from "./client/flags.ts";
import { UsageError } from "./terminal/exit.ts";
import { repeated } from "./terminal/flags.ts";

// Loaded for every command, so it holds only flags.

export interface SurveyFlags {
  readonly server?: string[];
  readonly tag?: string[];
  readonly hostConcurrency?: string;
  readonly hostRate?: string;
  readonly checkTimeout?: string;
  readonly contact?: string;
}

/** For a command that asks a running service, or else reads the servers itself. */
export function withServiceOrSurvey(command: Command): Command {
  return command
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
    .option("--contact <text>", "how servers' operators can reach you");
}

/** @throws {UsageError} if a survey's options are given without `--server`. */
export function isSurvey(flags: SurveyFlags): boolean {
  if (flags.server) return true;
  if (flags.hostConcurrency ?? flags.hostRate ?? flags.checkTimeout ?? flags.contact) {
    throw new UsageError(
      "A service reads its servers by its own settings. Give --server too, or leave out the options that go with it.",
    );
  }
  return false;
}
