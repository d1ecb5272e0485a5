import { decodeText } from "../statement/decode.ts";
import { DocumentError } from "../statement/errors.ts";

/** Parses an answer that may well be something else, and is then undefined. */
export function ifDocument<T>(body: Uint8Array, parse: (text: string) => T): T | undefined {
  try {
    const text = decodeText(body);
    // No server sends these as YAML, which takes hundreds of times its size to parse.
    return /^\s*[{<]/.test(text) ? parse(text) : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}
