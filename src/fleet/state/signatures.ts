import { type Bits, noBits } from "./bits.ts";

/** Each of these, and each pair of them, has a row of its own. */
const ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789";
const LETTERS = ALPHABET.length;
const PLACES = new Int8Array(128).fill(-1);
for (let at = 0; at < LETTERS; at++) PLACES[ALPHABET.charCodeAt(at)] = at;

/** Other characters, other pairs and all triples share the rest of the rows, by a hash. */
const OWN_ROWS = LETTERS + LETTERS * LETTERS;
const ROWS = 2048;

/** A block holds each row's bits for 256 slots, so the rows grow without being copied. */
const BLOCK_WORDS = 8;

/** Rules out texts without reading them. A row has a bit for each text with one to three given characters. */
export class Signatures {
  readonly #blocks: Int32Array[] = [];

  add(slot: number, text: string): void {
    const [block, word] = this.#placeOf(slot);
    eachRow(text, (row) => {
      const at = row * BLOCK_WORDS + word;
      block[at] = (block[at] as number) | (1 << slot);
    });
  }

  delete(slot: number): void {
    const [block, word] = this.#placeOf(slot);
    for (let at = word; at < block.length; at += BLOCK_WORDS)
      block[at] = (block[at] as number) & ~(1 << slot);
  }

  /** The slots whose texts may hold `part`, which is not empty. */
  candidates(part: string, among?: Bits): Bits {
    const distinct = new Set<number>();
    eachRow(part, (row) => void distinct.add(row));
    // Single letters rule out the fewest, so they come last.
    const rows = [...distinct].sort((a, b) => b - a);
    const found = noBits(this.#blocks.length * BLOCK_WORDS * 32);
    for (let at = 0; at < found.length; at++) {
      const block = this.#blocks[at >> 3] as Int32Array;
      let word = among ? (among[at] ?? 0) : -1;
      for (let next = 0; word !== 0 && next < rows.length; next++)
        word &= block[(rows[next] as number) * BLOCK_WORDS + (at % BLOCK_WORDS)] as number;
      found[at] = word;
    }
    return found;
  }

  #placeOf(slot: number): [block: Int32Array, word: number] {
    while (this.#blocks.length <= slot >> 8) this.#blocks.push(new Int32Array(ROWS * BLOCK_WORDS));
    return [this.#blocks[slot >> 8] as Int32Array, (slot >> 5) % BLOCK_WORDS];
  }
}

/** Whether every candidate for this part does hold it. */
export function hasOwnRow(part: string): boolean {
  return part.length <= 2 && [...part].every((character) => ALPHABET.includes(character));
}

function eachRow(text: string, visit: (row: number) => void): void {
  let [lastCode, lastPlace, lastPair] = [0, -1, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const place = code < PLACES.length ? (PLACES[code] as number) : -1;
    const pair = lastCode * 131 + code;
    const isPlainPair = place >= 0 && lastPlace >= 0;
    visit(place >= 0 ? place : sharedRow(code));
    if (at > 0) visit(isPlainPair ? LETTERS * (lastPlace + 1) + place : sharedRow(pair));
    if (at > 1) visit(sharedRow(lastPair * 131 + code));
    lastCode = code;
    lastPlace = place;
    lastPair = pair;
  }
}

function sharedRow(number: number): number {
  return OWN_ROWS + ((Math.imul(number, 0x9e3779b1) >>> 16) % (ROWS - OWN_ROWS));
}
