import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { VERSION } from "../../server/version.ts";
import { UsageError } from "../terminal/exit.ts";

const MAX_BYTES = 100 * 2 ** 20;
const ACCEPT = "application/fhir+json, application/json;q=0.9, */*;q=0.8";

/** A file, standard input, or a URL, which is fetched from here and without the service's token. */
export async function bytesAt(source: string): Promise<Uint8Array> {
  if (source === "-") return buffer(process.stdin);
  if (/^[a-z]+:\/\//i.test(source)) return download(source);
  return readFile(source).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === "ENOENT")
      throw new UsageError(
        `There is no file ${source}. A URL must start with https:// or http://.`,
      );
    if (code === "EISDIR") throw new UsageError(`${source} is a folder. Give one file in it.`);
    throw new UsageError(`The file ${source} cannot be read (${code}).`);
  });
}

async function download(url: string): Promise<Uint8Array> {
  const { createRemote } = await import("../../remote/remote.ts");
  const remote = createRemote({ userAgent: `capgraph/${VERSION}` });
  return remote
    .download(url, { trusted: true, timeoutMs: 120_000, maxBytes: MAX_BYTES, accept: ACCEPT })
    .finally(() => remote.close());
}
