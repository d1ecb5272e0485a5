import { UsageError } from "./exit.ts";

/** What is left of `$export`, `Group/$export`, `POST $export` or `$member-match` in double quotes. */
const EATEN = /^((GET|POST)\b\s*)?(\/?[a-z]+\/([^/?\s]+\/)?)?(-[a-z][a-z-]*)?$/i;

/** @throws {UsageError} if the shell has plainly taken an operation's name for a variable. */
export function refuseEatenDollar(capabilities: readonly string[]): void {
  const at = capabilities.findIndex((text) => EATEN.test(text.trim()));
  if (at < 0) return;
  // By its position, since its text may hold a patient's id.
  const which =
    capabilities.length > 1 ? `Expression ${at + 1} of ${capabilities.length}` : "The expression";
  const seen = `${which} is ${capabilities[at]?.trim() ? "incomplete" : "empty"}`;
  throw new UsageError(
    `${seen}. The shell may have read a $name as a variable. Use single quotes, as in 'Group/$export'.`,
  );
}
