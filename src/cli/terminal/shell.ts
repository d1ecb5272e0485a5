import { UsageError } from "./exit.ts";

/** What is left of `$export`, `Group/$export`, `POST $export` or `$member-match` in double quotes. */
const EATEN = /^\s*((GET|POST)\s+)?(\/?[A-Z][A-Za-z]*\/([^/?\s]+\/)?|\/)?(-[a-z][a-z-]*)?(\?\S*)?$/;

/** @throws {UsageError} if the shell has plainly taken an operation's name for a variable. */
export function refuseEatenDollar(capabilities: readonly string[]): void {
  // A search of the whole system starts with a question mark.
  const eaten = capabilities.find((text) => EATEN.test(text) && !/^((GET|POST) )?\/?\?/.test(text));
  if (eaten === undefined) return;
  const seen = eaten.trim() ? `"${eaten}" is incomplete` : "A capability is empty";
  throw new UsageError(
    `${seen}. The shell may have read a $name as a variable. Use single quotes, as in 'Group/$export'.`,
  );
}
