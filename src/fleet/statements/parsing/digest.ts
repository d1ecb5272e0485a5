import { createHash } from "node:crypto";
import { bufferOf } from "../../../domain/bytes.ts";
import { formatOf } from "./cut.ts";

/** Servers write these anew for each request. Wherever they stand, the parser takes no capability from them. */
const STAMPS = {
  json: /("(?:date|id|lastUpdated|versionId)"\s*:\s*")[\w:.+-]{1,64}"/g,
  xml: /(<(?:date|id|lastUpdated|versionId) value=")(?:[\w:.+]|-(?!-)){1,64}"/g,
};
/** Stamps are looked for this near to each end. One elsewhere only sends the answer to the parser. */
const WINDOW = 8192;

/** Equal for answers that differ in nothing but their stamps. It takes a hash, and no parsing. */
export function digestOf(statement: Uint8Array, smart: Uint8Array | undefined): string {
  const body = bufferOf(statement);
  const hash = createHash("sha256").update(`${smart?.length} `);
  if (smart) hash.update(smart);
  const format = formatOf(body);
  // Within CDATA, what looks like a stamp is text.
  if (!format || (format === "xml" && body.includes("<![CDATA["))) {
    hash.update(body);
  } else {
    const unstamped = (start: number, end?: number): string =>
      body.toString("latin1", start, end).replace(STAMPS[format], '$1*"');
    const tailStart = Math.max(WINDOW, body.length - WINDOW);
    hash.update(unstamped(0, WINDOW), "latin1");
    hash.update(body.subarray(WINDOW, tailStart)).update(unstamped(tailStart), "latin1");
  }
  return hash.digest().toString("base64url", 0, 15);
}
