import { UsageError } from "./exit.ts";

/** What is left of `$export`, `Group/$export`, `POST $export` or `$member-match` in double quotes. */
const EATEN = /^((GET|POST)\b\s*)?(\/?[a-z]+\/([^/?\s]+\/)?)?(-[a-z][a-z-]*)?$/i;

/** @throws {UsageError} if the shell has plainly taken an operation's name for a variable. */
export function refuseEatenDollar(capabilities: readonly string[]): void {
  const eaten = capabilities.find((text) => EATEN.test(text.trim()));
  if (eaten === undefined) return;
  const seen = eaten.trim() ? `"${eaten}" is incomplete` : "A capability is empty";
  throw new UsageError(
    `${seen}. The shell may have read a $name as a variable. Use single quotes, as in 'Group/$export'.`,
  );
}
