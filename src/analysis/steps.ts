/** Long work that yields wherever it may be paused. The library runs it straight through. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

/** How many small items make a step. */
export const STEP_LENGTH = 256;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  change: (item: Item) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(change(item)) % STEP_LENGTH === 0) yield;
  return results;
}
