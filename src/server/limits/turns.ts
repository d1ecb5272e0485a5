// The event loop is the process's, so every service in the process shares this state.

/** Work that can be done a step at a time. */
export interface Worker {
  /** Takes a step, unless none can be taken now. */
  advance(): boolean;
}

const SLICE_MS = 10;

const workers = new Set<Worker>();
let sliceBegan: number | undefined;
let isServing = false;

/** Whether answers have had their share of this turn of the event loop. */
export function isOverdue(): boolean {
  if (sliceBegan !== undefined) return performance.now() - sliceBegan > SLICE_MS;
  sliceBegan = performance.now();
  setImmediate(endSlice);
  return false;
}

/** Has the worker advanced in turn with the others, for as long as it can. */
export function schedule(worker: Worker): void {
  workers.add(worker);
  if (isServing) return;
  isServing = true;
  setImmediate(beginServing);
}

function endSlice(): void {
  sliceBegan = undefined;
}

function beginServing(): void {
  sliceBegan = performance.now();
  serve();
}

function serve(): void {
  for (const worker of workers) {
    if (isOverdue()) break;
    workers.delete(worker);
    if (!worker.advance()) continue;
    workers.add(worker);
    // A step goes on in promise callbacks, and a tick that one of them asks for comes after them all.
    queueMicrotask(() => process.nextTick(serve));
    return;
  }
  // New requests get a slice of their own, so that a small one is answered at once.
  endSlice();
  isServing = workers.size > 0;
  if (isServing) setImmediate(beginServing);
}

const arrivals: (() => void)[] = [];
const doorman: Worker = {
  advance() {
    const admit = arrivals.shift();
    admit?.();
    return admit !== undefined;
  },
};

/** A new operation waits for this before it is parsed and validated. Undefined if it need not. */
export function turnToBegin(): Promise<void> | undefined {
  if (arrivals.length === 0 && !isOverdue()) return undefined;
  schedule(doorman);
  return new Promise((resolve) => arrivals.push(resolve));
}
