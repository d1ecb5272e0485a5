import { setImmediate as nextTurn } from "node:timers/promises";
import { sizeOfJson } from "./sizes.ts";
import { isOverdue } from "./turns.ts";

const PIECE_LENGTH = 64 * 1024;

/** The bytes of `JSON.stringify(value)`, made as they are asked for and with pauses for others. */
export async function* jsonPieces(value: unknown): AsyncGenerator<Buffer> {
  let piece = "";
  for (const text of textsOf(value)) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield Buffer.from(piece);
    piece = "";
    if (isOverdue()) await nextTurn();
  }
  if (piece) yield Buffer.from(piece);
}

function* textsOf(value: unknown): Generator<string> {
  if (sizeOfJson(value, PIECE_LENGTH) <= PIECE_LENGTH) yield JSON.stringify(value) ?? "null";
  else if (typeof value === "string") yield* stringTexts(value);
  else if (Array.isArray(value)) {
    for (const [at, item] of value.entries()) {
      yield at === 0 ? "[" : ",";
      yield* textsOf(item);
    }
    yield "]";
  } else {
    yield "{";
    const entries = Object.entries(value as object).filter(([, inner]) => inner !== undefined);
    for (const [at, [key, inner]] of entries.entries()) {
      yield `${at === 0 ? "" : ","}${JSON.stringify(key)}:`;
      yield* textsOf(inner);
    }
    yield "}";
  }
}

/** A surrogate pair that is cut in two becomes two escapes, which are read as the pair again. */
function* stringTexts(text: string): Generator<string> {
  yield '"';
  for (let at = 0; at < text.length; at += PIECE_LENGTH)
    yield JSON.stringify(text.slice(at, at + PIECE_LENGTH)).slice(1, -1);
  yield '"';
}
