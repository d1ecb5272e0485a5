import type { EventEmitter } from "node:events";
import { Gate, type Place, whenInTheWay } from "../../domain/gate.ts";

const KB = 1024;

/** An answer up to this size needs no place. */
export const SMALL_BYTES = 256 * KB;

/** An answer that is past a tier's size holds a place in it. The heap is the process's, and so are these. */
const TIERS = [
  { past: SMALL_BYTES, gate: new Gate(20), mayWait: 500 },
  { past: 4096 * KB, gate: new Gate(2), mayWait: 12 },
];

/** One answer's share of the heap. */
export class Room {
  readonly #places: Place[] = [];
  #bytes = SMALL_BYTES;
  #growing: Promise<void> | undefined;
  #endWatch: (() => void) | undefined;

  /** How large the answer may be with the places that it holds. */
  get bytes(): number {
    return this.#bytes;
  }

  get isGrowing(): boolean {
    return this.#growing !== undefined;
  }

  /** Whether it would have to join a queue that is full, in order to grow. */
  get isCrowdedOut(): boolean {
    const tier = TIERS[this.#places.length];
    return !this.#growing && tier !== undefined && tier.gate.waiting >= tier.mayWait;
  }

  /** Takes a place in the next tier. Undefined if that needed no wait. */
  grow(): Promise<void> | undefined {
    const tier = TIERS[this.#places.length];
    if (this.#growing || !tier) return this.#growing;
    const place = tier.gate.enter();
    const bytes = TIERS[this.#places.push(place)]?.past ?? Infinity;
    const moveIn = (): void => {
      this.#bytes = bytes;
      this.#growing = undefined;
    };
    if (place.ready) this.#growing = place.ready.then(moveIn);
    else moveIn();
    return this.#growing;
  }

  /** From now on the room is held only for a client to read the answer. */
  awaitReader(connection: EventEmitter, cutOff: () => void): void {
    const gates = TIERS.slice(0, this.#places.length).map(({ gate }) => gate);
    const leave = () => this.leave();
    const endWatch = whenInTheWay(gates, cutOff);
    // One WebSocket may have an answer in every place.
    connection.setMaxListeners(0).once("close", leave);
    this.#endWatch = () => {
      endWatch();
      connection.off("close", leave);
    };
  }

  leave(): void {
    this.#endWatch?.();
    for (const place of this.#places) place.leave();
  }
}
