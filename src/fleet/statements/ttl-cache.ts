import { LRUCache } from "lru-cache";
import { FetchError } from "../../remote/errors.ts";
import { retryTime } from "../settings.ts";

/** One fetch for all waiters; stale while it refreshes; the last good value kept; failures backed off. */
export interface TtlCache<Value> {
  get(key: string, fetch: (previous?: Value) => Promise<Value>): Promise<Value>;
}

interface Entry<Value> {
  readonly good?: { readonly value: Value };
  readonly error?: unknown;
  readonly failures: number;
  readonly refreshAt: number;
}

export function createTtlCache<Value>(options: {
  ttlMs: number;
  maxBytes: number;
  sizeOf(value: Value): number;
}): TtlCache<Value> {
  const entries = new LRUCache<string, Entry<Value>>({
    maxSize: options.maxBytes,
    sizeCalculation: ({ good }, key) => key.length + 1000 + (good ? options.sizeOf(good.value) : 0),
  });
  // Apart from the entries, so that an eviction cannot fail a fetch in flight.
  const fetching = new Map<string, Promise<Entry<Value>>>();

  function refresh(
    key: string,
    fetch: (previous?: Value) => Promise<Value>,
  ): Promise<Entry<Value>> {
    const previous = entries.get(key);
    const failures = (previous?.failures ?? 0) + 1;
    const next = fetch(previous?.good?.value)
      .then(
        (value) => ({ good: { value }, failures: 0, refreshAt: Date.now() + options.ttlMs }),
        (error) => {
          const pausedUntil = (error instanceof FetchError && error.retryAt) || 0;
          const refreshAt = Math.max(retryTime(failures), pausedUntil);
          return { good: previous?.good, error, failures, refreshAt };
        },
      )
      .then((entry) => {
        entries.set(key, entry);
        fetching.delete(key);
        return entry;
      });
    fetching.set(key, next);
    return next;
  }

  return {
    async get(key, fetch) {
      let entry = entries.get(key);
      if (!entry || entry.refreshAt <= Date.now()) {
        const next = fetching.get(key) ?? refresh(key, fetch);
        if (!entry?.good) entry = await next;
      }
      if (!entry.good) throw entry.error;
      return entry.good.value;
    },
  };
}
