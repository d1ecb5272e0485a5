import { LRUCache } from "lru-cache";

/** Gives what is kept under a key, or else loads it, once for all who ask meanwhile. */
type Cached<Value> = (key: string, load: () => Promise<Value>) => Promise<Value>;

/** Values of several kinds, within one bound. A failure is not kept. */
export interface Cache {
  section<Value>(sizeOf: (value: Value) => number): Cached<Value>;
}

const ENTRY_OVERHEAD = 200;

export function createCache(maxSize: number): Cache {
  const kept = new LRUCache<string, Promise<unknown>>({ maxSize });
  // Apart from those kept, so that an eviction cannot start a second load.
  const underWay = new Map<string, Promise<unknown>>();
  let sections = 0;

  return {
    section<Value>(sizeOf: (value: Value) => number): Cached<Value> {
      const prefix = `${sections++} `;
      return (name, load) => {
        const key = prefix + name;
        const known = kept.get(key) ?? underWay.get(key);
        if (known) return known as Promise<Value>;
        const loading = load();
        underWay.set(key, loading);
        loading.then(
          (value) => {
            underWay.delete(key);
            const size = Math.ceil(sizeOf(value)) + ENTRY_OVERHEAD;
            if (size <= maxSize) kept.set(key, loading, { size });
          },
          () => underWay.delete(key),
        );
        return loading;
      };
    },
  };
}
