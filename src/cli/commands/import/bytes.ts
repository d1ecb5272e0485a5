import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { download, isUrl } from "../../source.ts";
import { UsageError } from "../../terminal/exit.ts";

const MAX_BYTES = 100 * 2 ** 20;
const ACCEPT = "application/fhir+json, application/json;q=0.9, */*;q=0.8";

/** A file, standard input, or a URL, which is fetched from here and without the service's token. */
export async function bytesAt(source: string): Promise<Uint8Array> {
  if (source === "-" && process.stdin.isTTY)
    throw new UsageError("Standard input is a terminal. Pipe a file in.");
  if (source === "-") return buffer(process.stdin);
  if (isUrl(source))
    return download(source, {
      trusted: true,
      timeoutMs: 120_000,
      maxBytes: MAX_BYTES,
      accept: ACCEPT,
    });
  return readFile(source).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === "ENOENT")
      throw new UsageError(
        `There is no file ${source}. A URL must start with https:// or http://.`,
      );
    if (code === "EISDIR") throw new UsageError(`${source} is a folder. Give one file in it.`);
    throw new UsageError(`The file ${source} cannot be read (${code}).`);
  });
}
