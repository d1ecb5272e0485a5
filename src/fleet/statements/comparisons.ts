import { LRUCache } from "lru-cache";
import { type Comparison, compare } from "../../analysis/compare/compare.ts";
import { memo } from "../../capability/memo.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import type { StatementHandle } from "./statements.ts";

/** Counted in capabilities and differences. */
const CACHE_SIZE = 500_000;

const cachesOf = memo((_fleet: Fleet) => ({
  done: new LRUCache<string, Comparison>({ max: 1000, maxSize: CACHE_SIZE, sizeCalculation }),
  underWay: new Map<string, Promise<Comparison>>(),
}));

/** How two of a server's stored documents differ. Worked out once for all who ask. */
export async function changesBetween(
  fleet: Fleet,
  serverKey: number,
  previousDocumentId: string,
  documentId: string,
): Promise<Comparison> {
  const { done, underWay } = cachesOf(fleet);
  const key = `${serverKey}/${previousDocumentId}/${documentId}`;
  const known = done.get(key) ?? underWay.get(key);
  if (known) return known;

  const load = (id: string) => fleet.statements.load({ serverKey, id });
  const comparing = Promise.all([load(previousDocumentId), load(documentId)])
    .then(async ([left, right]) => {
      const comparison = await compareStatements(fleet, left, right);
      done.set(key, comparison);
      return comparison;
    })
    .finally(() => underWay.delete(key));
  underWay.set(key, comparing);
  return comparing;
}

export async function compareStatements(
  { knowledge }: Fleet,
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

function sizeCalculation({ added, removed, common, differences }: Comparison): number {
  return Math.min(
    CACHE_SIZE,
    1 + added.length + removed.length + common.length + differences.length,
  );
}
