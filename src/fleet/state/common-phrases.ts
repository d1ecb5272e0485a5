import { type Bits, SlotSet } from "./bits.ts";

/** A phrase is common once it has been seen this often within one round of texts. */
const SIGHTINGS = 12;
const ROUND = 2000;
const MAX_PHRASES = 2000;
const MAX_WORDS = 4;

interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Knows who has the words and phrases that many texts share, such as `medical center` or a host,
 * so that a search for one need not read them all. It misses the texts that came before the phrase
 * was common, and those are read.
 */
export class CommonPhrases {
  readonly #holders = new Map<string, SlotSet>();
  readonly #sightings = new Map<string, number>();
  #added = 0;

  add(slot: number, text: string): void {
    if (++this.#added % ROUND === 0) this.#sightings.clear();
    eachPhrase(text, (phrase) => {
      const holders = this.#holders.get(phrase) ?? this.#sight(phrase);
      holders?.add(slot);
      return holders !== undefined;
    });
  }

  delete(slot: number, text: string): void {
    eachPhrase(text, (phrase) => {
      const holders = this.#holders.get(phrase);
      holders?.delete(slot);
      if (holders?.size === 0) this.#holders.delete(phrase);
      // A word that has just been dropped may come again, at the start of another phrase.
      return true;
    });
  }

  /** Adds slots whose texts are sure to hold `part`. */
  addTo(bits: Bits, part: string): void {
    this.#holders.forEach((holders, phrase) => {
      if (phrase.includes(part)) holders.addTo(bits);
    });
  }

  #sight(phrase: string): SlotSet | undefined {
    if (this.#holders.size >= MAX_PHRASES) return undefined;
    const sightings = (this.#sightings.get(phrase) ?? 0) + 1;
    this.#sightings.set(phrase, sightings);
    if (sightings < SIGHTINGS) return undefined;
    const holders = new SlotSet();
    this.#holders.set(phrase, holders);
    return holders;
  }
}

/** Visits each word, and then that phrase with one more word for as long as `visit` gives true. */
function eachPhrase(text: string, visit: (phrase: string) => boolean): void {
  const words = wordsIn(text);
  for (let first = 0; first < words.length; first++) {
    const { start } = words[first] as Span;
    const stop = Math.min(words.length, first + MAX_WORDS);
    for (let last = first; last < stop; last++)
      if (!visit(text.slice(start, (words[last] as Span).end))) break;
  }
}

/** Runs of three or more letters, in a text that is in lower case. */
function wordsIn(text: string): Span[] {
  const words: Span[] = [];
  for (let start = 0, end = 0; end <= text.length; end++) {
    const code = end < text.length ? text.charCodeAt(end) : 0;
    if ((code >= 0x61 && code <= 0x7a) || code > 0x7f) continue;
    if (end - start >= 3) words.push({ start, end });
    start = end + 1;
  }
  return words;
}
