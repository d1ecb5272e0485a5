import { LRUCache } from "lru-cache";

/** Recognises a list by comparing bytes, which is far quicker than finding its end and hashing it. */
export interface RecentLists {
  /** The list that the body has at `start`, if it is one of them. */
  at(body: Buffer, start: number): { id: string; length: number } | undefined;
  add(id: string, list: Buffer): void;
}

export function createRecentLists(maxSize: number): RecentLists {
  const lists = new LRUCache<string, Buffer>({
    max: 100,
    maxSize,
    sizeCalculation: ({ length }) => length,
  });
  return {
    at(body, start) {
      for (const [id, list] of lists.entries()) {
        const { length } = list;
        const end = start + length;
        if (body[end - 1] !== list[length - 1] || list.compare(body, start, end) !== 0) continue;
        // This makes it the most recent.
        lists.get(id);
        return { id, length };
      }
      return undefined;
    },
    // A copy, so that the rest of its document is not kept.
    add: (id, list) => void lists.set(id, Buffer.from(list)),
  };
}
