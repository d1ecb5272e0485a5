import type { Steps } from "../analysis/steps.ts";
import { createPause } from "./pause.ts";

/** Runs the steps, and now and then lets other requests have a turn. */
export async function withPauses<Result>(steps: Steps<Result>): Promise<Result> {
  const pause = createPause();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    const wait = pause();
    if (wait) await wait;
  }
}
