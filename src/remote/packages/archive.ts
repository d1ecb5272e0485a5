import { createGunzip } from "node:zlib";
import { Parser } from "tar";
import { DocumentError } from "../../statement/errors.ts";

/** A package keeps its definitions directly in `package/`, and examples in folders under it. */
const OWN_FILE = /^(?:\.\/)?package\/([^./][^/]*\.(?:json|xml))$/i;

/** Hands over a .tgz package's own files, one at a time. Nothing is written to disk. */
export async function readArchive(
  archive: Uint8Array,
  maxBytes: number,
  onFile: (name: string, bytes: Uint8Array) => void,
): Promise<void> {
  let failure: unknown;
  let declared = 0;
  let unpacked = 0;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      declared += entry.size;
      const name = OWN_FILE.exec(entry.path)?.[1];
      if (!name || entry.type !== "File" || declared > maxBytes) return void entry.resume();
      const chunks: Buffer[] = [];
      entry.on("end", () => onFile(name, Buffer.concat(chunks)));
      entry.on("data", (chunk) => chunks.push(chunk));
    },
  });
  parser.on("error", (error) => {
    failure ??= error;
  });
  try {
    for await (const chunk of createGunzip().end(archive)) {
      unpacked += chunk.length;
      parser.write(chunk);
      if (failure || Math.max(declared, unpacked) > maxBytes) break;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
    failure = error;
  }
  if (Math.max(declared, unpacked) > maxBytes) {
    throw new DocumentError(
      `The package unpacks to more than ${maxBytes} bytes. Raise limits.packageBytes, or give only the files that you need.`,
    );
  }
  if (!failure) parser.end();
  if (failure) throw new DocumentError("It is not a whole .tgz package. Get a fresh copy.");
}
