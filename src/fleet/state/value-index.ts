import { type Bits, hasBit, SlotSet, setBit } from "./bits.ts";
import type { Index } from "./indexes.ts";
import type { Server } from "./shape-group.ts";

export type Values = string | readonly string[] | undefined;

/** Most names belong to one server, and a number is far smaller than a set. */
type Holders = number | SlotSet;

/** For each value, the servers that have it. */
export class ValueIndex implements Index {
  readonly #valuesOf: (server: Server) => Values;
  readonly #bySlot: Values[] = [];
  readonly #holders = new Map<string, Holders>();

  constructor(valuesOf: (server: Server) => Values) {
    this.#valuesOf = valuesOf;
  }

  update(slot: number, server: Server | undefined): void {
    const before = this.#bySlot[slot];
    const after = server && this.#valuesOf(server);
    if (before === after) return;
    this.#bySlot[slot] = after;
    for (const value of listOf(before)) this.#delete(value, slot);
    for (const value of listOf(after)) this.#add(value, slot);
  }

  values(): Iterable<string> {
    return this.#holders.keys();
  }

  addTo(bits: Bits, value: string): void {
    const holders = this.#holders.get(value);
    if (typeof holders === "number") setBit(bits, holders);
    else holders?.addTo(bits);
  }

  /** Among all servers, unless `among` is given. */
  count(value: string, among?: Bits): number {
    const holders = this.#holders.get(value);
    return holders === undefined ? 0 : countOf(holders, among);
  }

  /** `take` gives the least count that is still wanted, so that rarer values are not counted. */
  countEach(among: Bits | undefined, take: (value: string, count: number) => number): void {
    let least = 1;
    this.#holders.forEach((holders, value) => {
      const count = countOf(holders, undefined) < least ? 0 : countOf(holders, among);
      if (count >= least) least = take(value, count);
    });
  }

  #add(value: string, slot: number): void {
    const holders = this.#holders.get(value);
    if (holders instanceof SlotSet) {
      holders.add(slot);
    } else if (holders === undefined) {
      this.#holders.set(value, slot);
    } else {
      const both = new SlotSet();
      both.add(holders);
      both.add(slot);
      this.#holders.set(value, both);
    }
  }

  #delete(value: string, slot: number): void {
    const holders = this.#holders.get(value);
    if (holders instanceof SlotSet) holders.delete(slot);
    if (holders instanceof SlotSet ? holders.size === 0 : holders === slot)
      this.#holders.delete(value);
  }
}

export function listOf(values: Values): readonly string[] {
  return typeof values === "string" ? [values] : (values ?? []);
}

function countOf(holders: Holders, among: Bits | undefined): number {
  if (typeof holders === "number") return !among || hasBit(among, holders) ? 1 : 0;
  return among ? holders.countIn(among) : holders.size;
}
