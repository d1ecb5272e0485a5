import { memo } from "../../capability/memo.ts";
import type { FilterableServer } from "../../domain/event.ts";
import { type Bits, intersect, noBits } from "../state/bits.ts";
import type { Indexes, IndexKind } from "../state/indexes.ts";
import { listOf } from "../state/value-index.ts";
import { type Facet, SEARCH, searchTextOf } from "./facets.ts";

/** One demand on each server. It can be put to a single server, or to the indexes. */
export interface Condition {
  readonly needs: readonly IndexKind[];
  test(server: FilterableServer): boolean;
  /** The slots of the servers that pass, of those that are `among` these. */
  pick(indexes: Indexes, among: Bits | undefined): Bits;
}

export function hasOneOf(facet: Facet, values: readonly string[]): Condition {
  const wanted = new Set(values);
  return onFacet(
    facet,
    (value) => wanted.has(value),
    () => wanted,
  );
}

/** For a facet with few values: it goes through them all. */
export function hasSome(facet: Facet, accepts: (value: string) => boolean): Condition {
  return onFacet(facet, accepts, (known) => [...known].filter(accepts));
}

export function either(one: Condition, other: Condition): Condition {
  return {
    needs: [...one.needs, ...other.needs],
    test: (server) => one.test(server) || other.test(server),
    pick(indexes, among) {
      const more = other.pick(indexes, among);
      return one.pick(indexes, among).map((word, at) => word | (more[at] ?? 0));
    },
  };
}

const knownTextOf = memo(searchTextOf);

/** `part` is folded, and not empty. */
export function mentions(part: string): Condition {
  return {
    needs: [SEARCH],
    test: ({ registration }) => knownTextOf(registration).includes(part),
    pick: (indexes, among) => indexes.get(SEARCH).texts.find(part, among),
  };
}

function onFacet(
  facet: Facet,
  accepts: (value: string) => boolean,
  accepted: (known: Iterable<string>) => Iterable<string>,
): Condition {
  return {
    needs: [facet],
    test: (server) => listOf(facet.valuesOf(server)).some(accepts),
    pick(indexes, among) {
      const index = indexes.get(facet);
      const bits = noBits(indexes.servers.length);
      for (const value of accepted(index.values())) index.addTo(bits, value);
      return among ? intersect(bits, among) : bits;
    },
  };
}
