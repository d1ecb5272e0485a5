/** Runs work when its turn has come. Work must not wait for other work at the same gate. */
export type Gate = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** For work that holds whole statements, so that only so many are in memory at once. */
export function createGate(atOnce: number): Gate {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (work) => {
    if (running < atOnce) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
