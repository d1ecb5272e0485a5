import { countWhile } from "./order.ts";

/** One bit for each slot, 32 to a word. Slots past its end are not in it. */
export type Bits = Int32Array;

export function noBits(slotCount: number): Bits {
  return new Int32Array(Math.ceil(slotCount / 32));
}

export function hasBit(bits: Bits, slot: number): boolean {
  return ((bits[slot >> 5] ?? 0) & (1 << slot)) !== 0;
}

export function setBit(bits: Bits, slot: number): void {
  bits[slot >> 5] = (bits[slot >> 5] as number) | (1 << slot);
}

/** Keeps in `bits` only what `other` has too. */
export function intersect(bits: Bits, other: Bits): Bits {
  for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] as number) & (other[at] ?? 0);
  return bits;
}

export function countBits(bits: Bits): number {
  let count = 0;
  for (let at = 0; at < bits.length; at++) count += onesIn(bits[at] as number);
  return count;
}

export function slotsIn(bits: Bits): number[] {
  const slots: number[] = [];
  for (let at = 0; at < bits.length; at++) {
    for (let left = bits[at] as number; left !== 0; left &= left - 1)
      slots.push(at * 32 + 31 - Math.clz32(left & -left));
  }
  return slots;
}

/** Slots that are kept for long. It holds only the words that have a bit, so a small set is small. */
export class SlotSet {
  size = 0;
  /** Where each word would lie in `Bits`, in rising order. */
  readonly #places: number[] = [];
  readonly #words: number[] = [];

  add(slot: number): void {
    const at = this.#find(slot >> 5);
    if (this.#places[at] !== slot >> 5) {
      this.#places.splice(at, 0, slot >> 5);
      this.#words.splice(at, 0, 0);
    }
    const word = this.#words[at] as number;
    if ((word & (1 << slot)) === 0) this.size++;
    this.#words[at] = word | (1 << slot);
  }

  delete(slot: number): void {
    const at = this.#find(slot >> 5);
    const word = this.#places[at] === slot >> 5 ? (this.#words[at] as number) : 0;
    if ((word & (1 << slot)) === 0) return;
    this.size--;
    this.#words[at] = word & ~(1 << slot);
    if (this.#words[at] !== 0) return;
    this.#places.splice(at, 1);
    this.#words.splice(at, 1);
  }

  addTo(bits: Bits): void {
    const [places, words] = [this.#places, this.#words];
    for (let at = 0; at < places.length; at++) {
      const place = places[at] as number;
      bits[place] = (bits[place] as number) | (words[at] as number);
    }
  }

  countIn(bits: Bits): number {
    const [places, words] = [this.#places, this.#words];
    let count = 0;
    for (let at = 0; at < places.length; at++)
      count += onesIn((bits[places[at] as number] ?? 0) & (words[at] as number));
    return count;
  }

  #find(place: number): number {
    // While an index is built, slots come in rising order.
    const last = this.#places.length - 1;
    return this.#places[last] === place ? last : countWhile(this.#places, (each) => each < place);
  }
}

/** Adds up the bits in pairs, then in fours, then in bytes. */
function onesIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
