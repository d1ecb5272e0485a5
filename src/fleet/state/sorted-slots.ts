import { type Bits, hasBit } from "./bits.ts";
import { compareKeys, countWhile, type SortKey, type Stretch } from "./order.ts";

const MAX_RUN = 256;

/** So few slots are sorted on the spot sooner than they are found by a walk through a list. */
export const FEW_SLOTS = 100;

/** Slots in the order of their keys. They lie in short runs, so that a change moves few of them. */
export class SortedSlots {
  readonly #keyAt: (slot: number) => SortKey;
  /** None is empty. */
  readonly #runs: number[][] = [];

  /** A slot's key must stay the same for as long as the slot is in the list. */
  constructor(keyAt: (slot: number) => SortKey) {
    this.#keyAt = keyAt;
  }

  get isEmpty(): boolean {
    return this.#runs.length === 0;
  }

  add(slot: number): void {
    if (this.isEmpty) {
      this.#runs.push([slot]);
      return;
    }
    const { run, slots, at } = this.#placeOf(slot);
    slots.splice(at, 0, slot);
    if (slots.length > MAX_RUN) this.#runs.splice(run + 1, 0, slots.splice(MAX_RUN / 2));
  }

  delete(slot: number): void {
    const { run, slots, at } = this.#placeOf(slot);
    slots.splice(at, 1);
    if (slots.length === 0) this.#runs.splice(run, 1);
  }

  /** Visits those of a stretch that are `among` these, for as long as `visit` gives true. */
  walk(
    { after, before, fromEnd }: Stretch,
    among: Bits | undefined,
    visit: (slot: number, key: SortKey) => boolean,
  ): void {
    const step = fromEnd ? -1 : 1;
    const to = fromEnd ? after : before;
    let run = 0;
    let at = 0;
    if (fromEnd) ({ run, at } = this.#lastBefore(before));
    else if (after) ({ run, at } = this.#firstAfter(after));
    for (let slots = this.#runs[run]; slots; slots = this.#runs[run]) {
      for (; at >= 0 && at < slots.length; at += step) {
        const slot = slots[at] as number;
        if (among && !hasBit(among, slot)) continue;
        const key = this.#keyAt(slot);
        if ((to && compareKeys(key, to) * step >= 0) || !visit(slot, key)) return;
      }
      run += step;
      at = fromEnd ? (this.#runs[run]?.length ?? 0) - 1 : 0;
    }
  }

  #lastBefore(key: SortKey | undefined): { run: number; at: number } {
    const { run, at } = this.#find((slot) => !key || compareKeys(this.#keyAt(slot), key) < 0);
    return { run, at: at - 1 };
  }

  #firstAfter(key: SortKey): { run: number; at: number } {
    const isPassed = (slot: number): boolean => compareKeys(this.#keyAt(slot), key) <= 0;
    const first = this.#runs[0]?.[0];
    return first !== undefined && isPassed(first) ? this.#find(isPassed) : { run: 0, at: 0 };
  }

  /** Two slots have one key for a moment, when a server takes the id that another gave up. */
  #placeOf(slot: number): { run: number; slots: number[]; at: number } {
    const key = this.#keyAt(slot);
    return this.#find((other) => (compareKeys(this.#keyAt(other), key) || other - slot) < 0);
  }

  /** The first place whose slot is not before, or else the end of the last run. */
  #find(isBefore: (slot: number) => boolean): { run: number; slots: number[]; at: number } {
    const passed = countWhile(this.#runs, (slots) => isBefore(slots[slots.length - 1] as number));
    const run = Math.min(passed, this.#runs.length - 1);
    const slots = this.#runs[run] ?? [];
    return { run, slots, at: passed > run ? slots.length : countWhile(slots, isBefore) };
  }
}
