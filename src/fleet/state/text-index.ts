import { type Bits, countBits, noBits } from "./bits.ts";

/** Each of these has rows of its own. All other characters share one more number. */
const ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789 -.";
const OTHER = ALPHABET.length;
const LETTERS = OTHER + 1;
const NUMBERS = new Uint8Array(128).fill(OTHER);
for (let at = 0; at < ALPHABET.length; at++) NUMBERS[ALPHABET.charCodeAt(at)] = at;

/** A row for each letter and each pair. Triples share the rest of the rows, by a hash. */
const FIRST_TRIPLE = LETTERS + LETTERS * LETTERS;
const ROWS = 2048;

/** A block holds each row's bits for 256 slots, so the index grows without being copied. */
const BLOCK_WORDS = 8;

/** A text this long has nearly every row, so it gets an index of its own, over its lines. */
const LONG_TEXT = 8192;
const PIECE = 200;

/**
 * Finds the texts that hold a part. A row has a bit for each text that holds one letter, pair or
 * triple, and only the texts that are in all of a part's rows are read.
 */
export class TextIndex {
  readonly #texts: (string | undefined)[] = [];
  readonly #blocks: Int32Array[] = [];
  readonly #pieces = new Map<number, TextIndex>();
  #isPieces = false;

  set(slot: number, text: string | undefined): void {
    const before = this.#texts[slot];
    if (before === text) return;
    this.#texts[slot] = text;
    const block = this.#blocks[slot >> 8] ?? new Int32Array(ROWS * BLOCK_WORDS);
    this.#blocks[slot >> 8] = block;
    const word = (slot >> 5) % BLOCK_WORDS;
    if (before !== undefined) {
      for (let at = word; at < block.length; at += BLOCK_WORDS)
        block[at] = (block[at] as number) & ~(1 << slot);
    }
    eachRow(text ?? "", (row) => {
      const at = row * BLOCK_WORDS + word;
      block[at] = (block[at] as number) | (1 << slot);
    });
    this.#pieces.delete(slot);
    if (text && text.length > LONG_TEXT && !this.#isPieces) this.#cut(slot, text);
  }

  /** `part` is not empty. With `among`, only those slots are looked at. */
  find(part: string, among?: Bits): Bits {
    const rows = new Set<number>();
    eachRow(part, (row) => void rows.add(row));
    const found = this.#inAll(
      [...rows].sort((a, b) => b - a),
      among,
    );
    const hasOwnRow = part.length <= 2 && [...part].every((each) => ALPHABET.includes(each));
    if (!hasOwnRow) this.#confirm(found, part);
    return found;
  }

  #inAll(rows: readonly number[], among: Bits | undefined): Bits {
    const found = noBits(this.#texts.length);
    for (let at = 0; at < found.length; at++) {
      const block = this.#blocks[at >> 3];
      if (!block) continue;
      let word = among ? (among[at] ?? 0) : -1;
      for (let next = 0; word !== 0 && next < rows.length; next++)
        word &= block[(rows[next] as number) * BLOCK_WORDS + (at % BLOCK_WORDS)] as number;
      found[at] = word;
    }
    return found;
  }

  #confirm(found: Bits, part: string): void {
    for (let at = 0; at < found.length; at++) {
      for (let left = found[at] as number; left !== 0; left &= left - 1) {
        const bit = left & -left;
        if (!this.#holds(at * 32 + 31 - Math.clz32(bit), part))
          found[at] = (found[at] as number) ^ bit;
      }
    }
  }

  #holds(slot: number, part: string): boolean {
    const text = this.#texts[slot] as string;
    const pieces = text.length > LONG_TEXT && !part.includes("\n") && this.#pieces.get(slot);
    return pieces ? countBits(pieces.find(part)) > 0 : text.includes(part);
  }

  #cut(slot: number, text: string): void {
    const pieces = new TextIndex();
    pieces.#isPieces = true;
    for (let start = 0, count = 0; start < text.length; count++) {
      const end = text.indexOf("\n", start + PIECE) + 1 || text.length;
      pieces.set(count, text.slice(start, end));
      start = end;
    }
    this.#pieces.set(slot, pieces);
  }
}

function eachRow(text: string, visit: (row: number) => void): void {
  for (let at = 0, previous = 0, pair = 0; at < text.length; at++) {
    const letter = NUMBERS[text.charCodeAt(at)] ?? OTHER;
    visit(letter);
    if (at > 1) visit(FIRST_TRIPLE + (hash(pair * LETTERS + letter) % (ROWS - FIRST_TRIPLE)));
    pair = previous * LETTERS + letter;
    if (at > 0) visit(LETTERS + pair);
    previous = letter;
  }
}

function hash(number: number): number {
  return Math.imul(number, 0x9e3779b1) >>> 16;
}
