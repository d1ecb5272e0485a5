import { setImmediate } from "node:timers/promises";

const SLICE_MS = 15;

/** Await it within a long loop: now and then it lets other requests have a turn. */
export function createPause(): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return setImmediate().then(() => {
      since = performance.now();
    });
  };
}
