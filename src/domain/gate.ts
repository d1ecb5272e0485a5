/** A place at a gate, or in its queue. */
export interface Place {
  /** Undefined if the place was free. It never resolves for one who leaves the queue. */
  readonly ready?: Promise<void>;
  leave(): void;
}

interface Waiter {
  readonly weight: number;
  admit(): void;
}

/** How long a client may take over a transfer while others wait for its place. */
const PATIENCE_MS = 10_000;

/** Lets in as much as its capacity, and the rest in the order of their coming. */
export class Gate {
  readonly #capacity: number;
  readonly #queue = new Set<Waiter>();
  #taken = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get waiting(): number {
    return this.#queue.size;
  }

  /** One who weighs more than the capacity goes in alone. */
  enter(asked = 1): Place {
    const weight = Math.min(asked, this.#capacity);
    let isInside = false;
    let onAdmitted: (() => void) | undefined;
    const waiter: Waiter = {
      weight,
      admit: () => {
        this.#taken += weight;
        isInside = true;
        onAdmitted?.();
      },
    };
    this.#queue.add(waiter);
    this.#admit();
    return {
      ready: isInside
        ? undefined
        : new Promise((resolve) => {
            onAdmitted = resolve;
          }),
      leave: () => {
        if (isInside) this.#taken -= weight;
        isInside = false;
        this.#queue.delete(waiter);
        this.#admit();
      },
    };
  }

  /** Holds a place while the work runs. The work must not wait for other work at this gate. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const place = this.enter();
    try {
      await place.ready;
      return await work();
    } finally {
      place.leave();
    }
  }

  #admit(): void {
    for (const waiter of this.#queue) {
      if (this.#taken + waiter.weight > this.#capacity) return;
      this.#queue.delete(waiter);
      waiter.admit();
    }
  }
}

/** Calls `giveWay` if a place is held for long while others wait. Gives the function that ends the watch. */
export function whenInTheWay(gates: readonly Gate[], giveWay: () => void): () => void {
  const timer = setInterval(() => {
    if (gates.some(({ waiting }) => waiting > 0)) giveWay();
  }, PATIENCE_MS).unref();
  return () => clearInterval(timer);
}
