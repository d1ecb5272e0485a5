import {
  isPassing,
  type ResultError,
  SubscriptionError,
  throwIfLasting,
} from "./subscription-errors.ts";

/** What `createClient` of graphql-ws or of graphql-sse gives. */
export interface SubscriptionClient {
  subscribe(
    request: {
      query: string;
      variables?: Record<string, unknown>;
      extensions?: Record<string, unknown>;
    },
    sink: { next(result: unknown): void; error(cause: unknown): void; complete(): void },
  ): () => void;
  /** Of graphql-ws: drops its socket without waiting for the other side. */
  terminate?(): void;
}

export interface FollowOptions<Variables = Record<string, unknown>> {
  readonly variables?: Variables;
  /** The cursor to start after. Without one, the query's own `after` holds, or else it is now. */
  readonly after?: string;
  /** Ends the loop, with no error. */
  readonly signal?: AbortSignal;
  /** Called at the start and after each retry that works. No event after `cursor` will be missed. */
  onConnect?(cursor: string): void;
  /** Called before each pause and retry. Throw to give up. */
  onRetry?(cause: unknown): void;
}

export interface FollowedEvent<Data = Record<string, unknown>> {
  readonly data: Data;
  /** Of the fields that failed, and are null in `data`. */
  readonly errors?: readonly ResultError[];
  /** Give it as `after` to go on from here. */
  readonly cursor: string;
}

interface Result<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly ResultError[];
  readonly extensions?: { readonly cursor?: string };
}

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
/** The service sends a cursor every 12 seconds, so three have been missed by then. */
const SILENCE_MS = 40_000;
const NO_CURSOR =
  "The answer has no cursor to resume from. Send a subscription, straight to a capgraph of this release or later.";

/**
 * A subscription's events, once each and in order, over as many connections as it takes.
 * `query` is text, or a typed string from GraphQL Code Generator. Throws a `SubscriptionError`.
 */
export async function* followEvents<
  Data = Record<string, unknown>,
  Variables extends object = Record<string, unknown>,
>(
  client: SubscriptionClient,
  query: string | { readonly length: number; __apiType?: (variables: Variables) => Data },
  options: FollowOptions<NoInfer<Variables>> = {},
): AsyncGenerator<FollowedEvent<Data>, void, undefined> {
  const { signal } = options;
  const variables = options.variables as Record<string, unknown> | undefined;
  // Kept up to date in place: a client that reconnects by itself sends this very object again.
  const resume = { after: options.after };
  const request = { query: String(query), variables, extensions: { resume } };
  let pauseMs = FIRST_PAUSE_MS;
  let wake = (): void => {};
  const woken = () => new Promise<void>((resolve) => (wake = resolve));
  const onAbort = () => wake();

  /** One subscription. Gives what ended it, if that may pass. */
  async function* connect(): AsyncGenerator<FollowedEvent<Data>, unknown> {
    const arrived: { data?: Data | null; errors?: readonly ResultError[]; cursor: string }[] = [];
    let ending: { cause: unknown } | undefined;
    let isOpen = false;
    function end(cause: unknown): void {
      ending ??= { cause };
      wake();
    }
    function giveUp(): void {
      end(new Error(`Nothing has come from the service for ${SILENCE_MS / 1000} seconds.`));
      // Or the next try would go over the same dead socket.
      client.terminate?.();
    }
    const unsubscribe = client.subscribe(request, {
      next({ data, errors, extensions: { cursor } = {} }: Result<Data>) {
        if (ending) return;
        if (errors && (!data || errors.some(isPassing))) return end(errors);
        if (cursor === undefined) return end(new SubscriptionError(NO_CURSOR));
        resume.after = cursor;
        arrived.push({ data, errors, cursor });
        wake();
      },
      error: end,
      complete: () => end(new Error("The service ended the subscription.")),
    });
    try {
      while (!signal?.aborted) {
        const { data, errors, cursor } = arrived.shift() ?? {};
        if (cursor !== undefined) {
          if (!isOpen) options.onConnect?.(cursor);
          isOpen = true;
          // A result with no data only tells how far the log has been read.
          if (!data) continue;
          pauseMs = FIRST_PAUSE_MS;
          yield { data, ...(errors && { errors }), cursor };
        } else if (ending) {
          await throwIfLasting(ending.cause, isOpen);
          break;
        } else {
          // Only time spent waiting counts, so a slow body of the loop cannot set it off.
          const watchdog = setTimeout(giveUp, SILENCE_MS);
          await woken();
          clearTimeout(watchdog);
        }
      }
      return ending?.cause;
    } finally {
      unsubscribe();
    }
  }

  signal?.addEventListener("abort", onAbort);
  try {
    while (!signal?.aborted) {
      const triedAt = Date.now();
      const cause = yield* connect();
      if (signal?.aborted) return;
      options.onRetry?.(cause);
      if (Date.now() - triedAt > LONGEST_PAUSE_MS) pauseMs = FIRST_PAUSE_MS;
      await pause(pauseMs * (0.5 + Math.random() / 2), signal);
      pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const timer = setTimeout(finish, ms);
    function finish(): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", finish);
      resolve();
    }
    signal?.addEventListener("abort", finish);
  });
}
