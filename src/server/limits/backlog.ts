import { isOverdue, schedule, type Worker } from "./turns.ts";

/** How many of an answer's resolvers may be waiting for a result at once. */
export const MAX_LOAD = 100;

interface Step {
  /** How much of MAX_LOAD must be free. */
  readonly load: number;
  start(): void;
}

/**
 * The parts of one answer that have been put off. An executor starts all that it can, breadth
 * first. This starts the deepest first, so that what is begun is finished before more is begun.
 */
export class Backlog implements Worker {
  readonly #byDepth: (Step[] | undefined)[] = [];
  #length = 0;
  #load = 0;

  get length(): number {
    return this.#length;
  }

  get isFull(): boolean {
    return this.#load >= MAX_LOAD;
  }

  add(depth: number, step: Step): void {
    const steps = this.#byDepth[depth] ?? [];
    this.#byDepth[depth] = steps;
    steps.push(step);
    this.#length++;
    schedule(this);
  }

  carry(load: number): void {
    this.#load += load;
  }

  putDown(load: number): void {
    this.#load -= load;
    if (this.#length > 0) schedule(this);
  }

  /** Drops every step. */
  clear(): void {
    this.#byDepth.length = 0;
    this.#length = 0;
  }

  advance(): boolean {
    const steps = this.#byDepth.findLast((each) => each?.length) ?? [];
    let hasAdvanced = false;
    while (steps[0] && this.#load + steps[0].load <= MAX_LOAD) {
      const before = this.#load;
      this.#length--;
      steps.shift()?.start();
      hasAdvanced = true;
      // Those that wait start together, so that their reads of the database are batched.
      if (this.#load === before || this.#length === 0 || isOverdue()) break;
    }
    return hasAdvanced;
  }
}
