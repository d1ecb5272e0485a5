import { LRUCache } from "lru-cache";
import { type Comparison, compare } from "../../analysis/compare/compare.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import type { StatementHandle, Statements } from "./statements.ts";

export interface Comparisons {
  compare(left: StatementHandle, right: StatementHandle): Promise<Comparison>;
  /** How two of a server's stored documents differ. Worked out once for all who ask. */
  changesBetween(
    serverKey: number,
    previousDocumentId: string,
    documentId: string,
  ): Promise<Comparison>;
}

/** Counted in capabilities and differences. */
const CACHE_SIZE = 500_000;

export function createComparisons(statements: Statements, knowledge: Knowledge): Comparisons {
  const done = new LRUCache<string, Comparison>({
    max: 1000,
    maxSize: CACHE_SIZE,
    sizeCalculation,
  });
  const underWay = new Map<string, Promise<Comparison>>();

  async function compareHandles(
    left: StatementHandle,
    right: StatementHandle,
  ): Promise<Comparison> {
    const [from, to] = await Promise.all([left.load(), right.load()]);
    // Copies: `compare` keeps long lists for as long as a statement lives, and the cache would not count them.
    return compare(
      { ...from.statement },
      { ...to.statement },
      { knowledge, leftBaseUrl: from.baseUrl, rightBaseUrl: to.baseUrl },
    );
  }

  return {
    compare: compareHandles,
    async changesBetween(serverKey, previousDocumentId, documentId) {
      const key = `${serverKey}/${previousDocumentId}/${documentId}`;
      const known = done.get(key) ?? underWay.get(key);
      if (known) return known;

      const load = (id: string) => statements.load({ serverKey, id });
      const comparing = Promise.all([load(previousDocumentId), load(documentId)])
        .then(async ([left, right]) => {
          const comparison = await compareHandles(left, right);
          done.set(key, comparison);
          return comparison;
        })
        .finally(() => underWay.delete(key));
      underWay.set(key, comparing);
      return comparing;
    },
  };
}

function sizeCalculation({ added, removed, common, differences }: Comparison): number {
  return Math.min(
    CACHE_SIZE,
    1 + added.length + removed.length + common.length + differences.length,
  );
}
