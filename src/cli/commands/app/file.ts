import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { MAX_DOCUMENT_BYTES, type NeedsReading, readNeeds } from "../../../needs/read.ts";
import { DocumentError } from "../../../statement/errors.ts";
import { isUrl } from "../../source.ts";
import { UsageError } from "../../terminal/exit.ts";

const STANDARD_INPUT = "-";
const TOO_LARGE = `It is larger than ${MAX_DOCUMENT_BYTES / 2 ** 20} MB. Record a shorter visit, or export only the requests to the FHIR server.`;

/** The one place that sees the file, which may hold tokens and patients' data. Only its needs get out. */
export async function needsIn(file: string): Promise<NeedsReading> {
  // It is not repeated, as it may be a request with a patient's id.
  if (isUrl(file))
    throw new UsageError(
      "The app's requests are not read from a URL. Give a file, or pipe them in with -.",
    );
  try {
    return readNeeds(await bytesOf(file));
  } catch (error) {
    throw new UsageError(`${file === STANDARD_INPUT ? "standard input" : file}: ${causeOf(error)}`);
  }
}

async function bytesOf(file: string): Promise<Uint8Array> {
  if (file === STANDARD_INPUT) {
    if (process.stdin.isTTY) throw new DocumentError("It is a terminal. Pipe the requests in.");
    return withinLimit(process.stdin);
  }
  if ((await stat(file)).size > MAX_DOCUMENT_BYTES) throw new DocumentError(TOO_LARGE);
  return withinLimit(createReadStream(file));
}

/** A pipe has no size to ask for. */
async function withinLimit(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_DOCUMENT_BYTES) throw new DocumentError(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function causeOf(error: unknown): string {
  if (error instanceof DocumentError) return error.message;
  const { code, syscall, name } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "There is no such file. Check the path.";
  if (code === "EISDIR") return "It is a folder. Give one file of the app's requests.";
  if (syscall) return `It cannot be read (${code}). Check the path and its permissions.`;
  // The engine's own messages can quote the text that they failed on.
  return `Reading it failed with a ${name}. This is a fault in capgraph. Please report it.`;
}
