import type { ServerResponse } from "node:http";
import { finished } from "node:stream/promises";
import { type ExecutionResult, locatedError } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import type { Caller, Context } from "../../graphql/context.ts";
import { LONGEST_TIMER_MS } from "../../remote/call.ts";
import { hasExpired } from "../access/callers.ts";
import { EXPIRED } from "../access/refusal.ts";
import type { Limits } from "../config/limits.ts";
import { createSeats } from "../limits/subscriptions.ts";

export interface Streams {
  readonly plugin: Plugin<Context>;
  /** How many subscriptions are open. */
  readonly size: number;
  /** Completes every subscription, and gives SSE clients a moment to be told. */
  close(): Promise<void>;
}

type Step = IteratorResult<ExecutionResult, undefined>;

const DONE: Step = { done: true, value: undefined };
const FLUSH_MS = 1000;

/** Ends a subscription in good order when its token expires, its source fails or the server closes. */
export function createStreams(limits: Limits): Streams {
  const seats = createSeats(limits);
  const open = new Map<() => void, ServerResponse | undefined>();
  let isClosed = false;

  function watch(
    source: AsyncIterator<ExecutionResult>,
    { caller, res }: { caller: Caller; res?: ServerResponse },
    onEnd: () => void,
  ): AsyncIterableIterator<ExecutionResult> {
    let ended = false;
    let lastWord: ExecutionResult | undefined;
    let waiting: ((step: Step) => void) | undefined;
    let timer: NodeJS.Timeout | undefined;

    function deliver(step: Step): void {
      waiting?.(step);
      waiting = undefined;
    }
    function finalStep(): Step {
      const value = lastWord;
      lastWord = undefined;
      return value ? { value } : DONE;
    }
    function end(error?: unknown): void {
      if (ended) return;
      ended = true;
      clearTimeout(timer);
      open.delete(end);
      onEnd();
      // As a result, it is masked like any other error and keeps its code on both transports.
      if (error) lastWord = { errors: [locatedError(error, undefined)] };
      if (waiting) deliver(finalStep());
      // Nobody is left to hear of a failure to tidy up.
      Promise.resolve(source.return?.()).catch(() => {});
    }
    function awaitExpiry(): void {
      if (caller.expiresAt === undefined) return;
      if (hasExpired(caller)) end(EXPIRED.toError());
      else
        timer = setTimeout(awaitExpiry, Math.min(caller.expiresAt - Date.now(), LONGEST_TIMER_MS));
    }
    function pass(step: IteratorResult<ExecutionResult>): void {
      if (step.done) end();
      else if (hasExpired(caller)) end(EXPIRED.toError());
      else deliver(step);
    }

    open.set(end, res);
    awaitExpiry();
    // Yoga ends only a stream that it has begun to send, and the client may leave before that.
    // One that comes during a stop would wait for ever, on a log that no longer grows.
    if (res?.closed || isClosed) end();
    else res?.once("close", () => end());
    const iterator: AsyncIterableIterator<ExecutionResult> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () =>
        new Promise<Step>((resolve) => {
          if (ended) return resolve(finalStep());
          waiting = resolve;
          source.next().then(pass, end);
        }),
      async return() {
        end();
        return DONE;
      },
    };
    return iterator;
  }

  return {
    get size() {
      return open.size;
    },
    plugin: {
      onSubscribe({ subscribeFn, setSubscribeFn }) {
        setSubscribeFn(async (args) => {
          const connection: object = args.contextValue.req.socket;
          // Before the wait, or many that arrive together would all find room.
          const refusal = seats.take(connection);
          if (refusal) return { errors: [refusal] };
          const release = () => seats.release(connection);
          let stream: AsyncIterableIterator<ExecutionResult> | undefined;
          try {
            const result = await subscribeFn(args);
            if (!isAsyncIterable<ExecutionResult>(result)) return result;
            stream = watch(result[Symbol.asyncIterator](), args.contextValue, release);
            return stream;
          } finally {
            if (!stream) release();
          }
        });
      },
    },
    async close() {
      isClosed = true;
      const signal = AbortSignal.timeout(FLUSH_MS);
      const flushed = [...open.values()].map((res) => res && finished(res, { signal }));
      for (const end of open.keys()) end();
      await Promise.allSettled(flushed);
    },
  };
}
