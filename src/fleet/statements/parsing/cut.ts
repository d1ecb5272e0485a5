/**
 * Nearly all of a statement is its list of resources, which the tenants of one product have in
 * common. The rest, its frame, has what is each tenant's own. A cut between the two is only a guess,
 * until `frame.ts` and `list.ts` have each read their side of it.
 */
import { isUtf8 } from "node:buffer";

export type Format = "json" | "xml";

/** The text before the list, and after it. */
export interface Frame {
  readonly format: Format;
  readonly head: string;
  readonly tail: string;
}

type KnownEnd = (start: number) => number | undefined;
type Range = [start: number, end: number];

/** A shorter list is not worth sharing, or is not the statement's own. */
const MIN_BYTES = 1024;
const [QUOTE, BACKSLASH, OPEN, CLOSE] = [0x22, 0x5c, 0x5b, 0x5d];

/** `knownEnd` may say where a JSON list that starts at a place ends, which spares a scan of it. */
export function cut(
  body: Buffer,
  knownEnd: KnownEnd = () => undefined,
): { frame: Frame; list: Buffer } | undefined {
  const format = formatOf(body);
  const range = format && (format === "json" ? jsonListIn(body, knownEnd) : xmlListIn(body));
  if (!format || !range) return undefined;
  const [head, tail] = [body.subarray(0, range[0]), body.subarray(range[1])];
  if (!isUtf8(head) || !isUtf8(tail)) return undefined;
  return { frame: { format, head: `${head}`, tail: `${tail}` }, list: body.subarray(...range) };
}

/** Undefined for YAML, and for an encoding that does not write ASCII as it is. */
export function formatOf(body: Buffer): Format | undefined {
  const start = body.toString("latin1", 0, 100).replace(/^\xef\xbb\xbf/, "");
  if (/^\s*\{[\s"]/.test(start)) return "json";
  // XML 1.1 has other line ends, which a list that is read alone would not be given.
  return /^\s*<(?!\?xml\s+version=.1\.1)[?!\w]/.test(start) ? "xml" : undefined;
}

function jsonListIn(body: Buffer, knownEnd: KnownEnd): Range | undefined {
  for (let key = body.indexOf('"resource"'); key >= 0; key = body.indexOf('"resource"', key + 1)) {
    const opening = /^"resource"\s*:\s*\[/.exec(body.toString("latin1", key, key + 60))?.[0];
    if (!opening) continue;
    const start = key + opening.length - 1;
    const end = knownEnd(start) ?? endOfList(body, start);
    if (end < 0) return undefined;
    if (end - start >= MIN_BYTES) return [start, end];
  }
  return undefined;
}

/** Just past the bracket that closes the one at `start`; -1 if none does. */
function endOfList(bytes: Uint8Array, start: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN) depth++;
    else if (byte === CLOSE && --depth === 0) return at + 1;
  }
  return -1;
}

function xmlListIn(body: Buffer): Range | undefined {
  const start = body.indexOf("<resource>", Math.max(body.indexOf("<rest>"), 0));
  const restEnd = start < 0 ? -1 : body.indexOf("</rest>", start);
  if (restEnd < 0) return undefined;
  const end = body.lastIndexOf("</resource>", restEnd) + "</resource>".length;
  return end - start >= MIN_BYTES ? [start, end] : undefined;
}
