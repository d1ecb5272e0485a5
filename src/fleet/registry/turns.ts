import { InputError } from "../../domain/errors.ts";

/** Runs `work` on a document once those before it are done, unless `signal` aborts first. */
export type InTurn = <T>(
  document: string,
  work: () => Promise<T>,
  signal?: AbortSignal,
) => Promise<T>;

const MAX_WAITING = 32;
/** For all the documents that wait, since each stays in memory meanwhile. */
const MAX_WAITING_CHARACTERS = 32 * 2 ** 20;

/** One document may need most of the memory, so they are worked on one at a time. */
export function createTurns(): InTurn {
  const waiting = new Set<() => void>();
  let characters = 0;
  let isBusy = false;

  function wait(size: number, signal?: AbortSignal): Promise<void> {
    if (waiting.size >= MAX_WAITING || characters + size > MAX_WAITING_CHARACTERS) {
      throw new InputError(
        "Other documents are being read, and there is no room for this one to wait. Send it again once they are done.",
        "UNAVAILABLE",
      );
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        waiting.delete(leave);
        characters -= size;
        signal?.removeEventListener("abort", leave);
        if (signal?.aborted) reject(signal.reason);
        else resolve();
      };
      waiting.add(leave);
      characters += size;
      signal?.addEventListener("abort", leave);
    });
  }

  return async (document, work, signal) => {
    signal?.throwIfAborted();
    if (isBusy) await wait(document.length, signal);
    isBusy = true;
    try {
      return await work();
    } finally {
      const [next] = waiting;
      if (next) next();
      else isBusy = false;
    }
  };
}
