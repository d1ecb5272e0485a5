import { type Bits, countBits, noBits, setBit, slotsIn } from "./bits.ts";
import { CommonPhrases } from "./common-phrases.ts";
import { hasOwnRow, Signatures } from "./signatures.ts";

/** No signature rules out a text this long, so it is cut into pieces with signatures of their own. */
const LONG_TEXT = 8192;
const PIECE = 100;

/** Up to this many texts are read sooner than the common phrases are gone through. */
const FEW = 100;

/** Finds the texts that hold a part. It reads only those that it can neither rule out nor be sure of. */
export class TextIndex {
  readonly #texts: (string | undefined)[] = [];
  readonly #signatures = new Signatures();
  readonly #phrases = new CommonPhrases();
  readonly #long = new Map<number, LongText>();

  set(slot: number, text: string | undefined): void {
    const before = this.#texts[slot];
    if (before === text) return;
    this.#texts[slot] = text;
    if (before !== undefined) {
      this.#signatures.delete(slot);
      if (!this.#long.delete(slot)) this.#phrases.delete(slot, before);
    }
    if (text === undefined) return;
    this.#signatures.add(slot, text);
    if (text.length > LONG_TEXT) this.#long.set(slot, new LongText(text));
    else this.#phrases.add(slot, text);
  }

  /** `part` is not empty. With `among`, only those slots are looked at. */
  find(part: string, among?: Bits): Bits {
    const candidates = this.#signatures.candidates(part, among);
    if (hasOwnRow(part)) return candidates;
    const found = noBits(candidates.length * 32);
    if (countBits(candidates) > FEW) this.#phrases.addTo(found, part);
    for (let at = 0; at < found.length; at++) {
      found[at] = (found[at] as number) & (candidates[at] as number);
      candidates[at] = (candidates[at] as number) & ~(found[at] as number);
    }
    for (const slot of slotsIn(candidates)) {
      const text = this.#texts[slot] as string;
      const long = text.length > LONG_TEXT ? this.#long.get(slot) : undefined;
      if (long ? long.includes(part) : text.includes(part)) setBit(found, slot);
    }
    return found;
  }
}

/** Such as the names of thousands of organizations, one to a line. */
class LongText {
  readonly #text: string;
  readonly #signatures = new Signatures();
  /** Where each piece starts. A piece is whole lines. */
  readonly #starts: number[] = [];

  constructor(text: string) {
    this.#text = text;
    for (let start = 0; start < text.length; ) {
      const end = text.indexOf("\n", start + PIECE) + 1 || text.length;
      this.#signatures.add(this.#starts.push(start) - 1, text.slice(start, end));
      start = end;
    }
  }

  includes(part: string): boolean {
    if (part.includes("\n")) return this.#text.includes(part);
    return slotsIn(this.#signatures.candidates(part)).some((piece) =>
      this.#text.slice(this.#starts[piece], this.#starts[piece + 1]).includes(part),
    );
  }
}
