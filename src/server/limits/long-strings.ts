import { randomUUID } from "node:crypto";
import { createPause } from "../../domain/pause.ts";
import { Refusal } from "../access/refusal.ts";

/** A request with its long strings taken out, so that the rest is quick to parse. */
export interface Shortened {
  readonly text: string;
  /** Puts the strings back into what was parsed from the text. */
  restore<Value>(parsed: Value): Value;
}

const MB = 2 ** 20;
const LONG_BYTES = 64 * 1024;
const MAX_LONG_STRINGS = 100;
const MAX_REST_BYTES = 8 * MB;
/** What a parsed value takes in memory, beside its text. */
const VALUE_BYTES = 32;
const PIECE_BYTES = 256 * 1024;
const [QUOTE, BACKSLASH, LETTER_U, COMMA, BRACKET, BRACE] = Buffer.from('"\\u,[{');
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const NOT_JSON: Shortened = { text: "{", restore: (parsed) => parsed };

const TOO_MANY_VALUES = new Refusal(
  "LIMIT_EXCEEDED",
  `Apart from its documents, the request is over ${MAX_REST_BYTES / MB} MB. Send shorter lists, as JSON.`,
  { status: 413, headers: {} },
);

/** For a body that is not JSON, and so has no strings to take out. */
export function asItIs(body: Buffer): Shortened | Refusal {
  return body.length > MAX_REST_BYTES ? TOO_MANY_VALUES : { ...NOT_JSON, text: body.toString() };
}

/**
 * `JSON.parse` would hold the event loop for a large body, and have it in the heap twice. This
 * pauses, and Node keeps the largest of the strings that it makes outside the heap.
 */
export async function shorten(body: Buffer): Promise<Shortened | Refusal> {
  const pause = createPause();
  const byMark = new Map<string, string>();
  let text = "";
  let copiedTo = 0;
  let restBytes = 0;
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    restBytes += byte === COMMA || byte === BRACKET || byte === BRACE ? VALUE_BYTES : 1;
    if (byte === QUOTE) {
      const cuts = [at + 1];
      for (at = endOfPiece(body, at + 1); at < body.length && body[at] !== QUOTE; ) {
        cuts.push(at);
        await pause();
        at = endOfPiece(body, at);
      }
      const [start = at] = cuts;
      if (at - start < LONG_BYTES || byMark.size >= MAX_LONG_STRINGS) restBytes += at - start;
      else {
        const decoded = await decode(body, [...cuts, Math.min(at, body.length)], "latin1");
        if (decoded === undefined) return NOT_JSON;
        const mark = randomUUID();
        byMark.set(mark, decoded);
        text += body.toString("utf8", copiedTo, start) + mark;
        copiedTo = at;
      }
    }
    if (restBytes > MAX_REST_BYTES) return TOO_MANY_VALUES;
  }
  text += body.toString("utf8", copiedTo);
  return { text, restore: (parsed) => (byMark.size > 0 ? restore(parsed, byMark) : parsed) };
}

/** The string's closing quote, or else a place a piece further on that is between two characters. */
function endOfPiece(body: Buffer, start: number): number {
  const end = Math.min(start + PIECE_BYTES, body.length);
  let at = start;
  while (at < end && body[at] !== QUOTE) {
    if (body[at] !== BACKSLASH) at++;
    else at += body[at + 1] === LETTER_U ? 6 : 2;
  }
  for (let more = 3; more > 0 && ((body[at] ?? 0) & 0xc0) === 0x80; more--) at++;
  return at;
}

/** Undefined if it is no JSON string. */
async function decode(
  body: Buffer,
  cuts: readonly number[],
  encoding: "latin1" | "utf16le",
): Promise<string | undefined> {
  const pause = createPause();
  const length = (cuts.at(-1) ?? 0) - (cuts[0] ?? 0);
  const decoded = Buffer.allocUnsafe(encoding === "latin1" ? length : length * 2);
  let written = 0;
  for (let at = 1; at < cuts.length; at++) {
    const piece = unescaped(body.toString("utf8", cuts[at - 1], cuts[at]));
    if (piece === undefined) return undefined;
    if (encoding === "latin1" && BEYOND_LATIN_1.test(piece)) return decode(body, cuts, "utf16le");
    written += decoded.write(piece, written, encoding);
    await pause();
  }
  return decoded.toString(encoding, 0, written);
}

function unescaped(text: string): string | undefined {
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return undefined;
  }
}

/** In place, and with no recursion: the nesting is the client's to choose. */
function restore<Value>(parsed: Value, byMark: ReadonlyMap<string, string>): Value {
  const holders: unknown[] = [parsed];
  for (const holder of holders) {
    if (typeof holder !== "object" || holder === null) continue;
    for (const [key, value] of Object.entries(holder)) {
      if (byMark.has(value)) (holder as Record<string, unknown>)[key] = byMark.get(value);
      else holders.push(value);
    }
  }
  return parsed;
}
