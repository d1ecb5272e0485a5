import type { Service } from "../../client/service.ts";
import { graphql } from "../../generated/gql.ts";
import type { ListShapesQuery, ServerFilter } from "../../generated/graphql.ts";

type Counted = ListShapesQuery["aggregate"]["shapes"]["nodes"][number];

/** `share` is of the servers that pass the filter and have a statement, from 0 to 1. */
export type Listed = Counted["shape"] & { serverCount: number; share: number };

export interface Listing {
  readonly shapes: readonly Listed[];
  readonly unreadCount: number;
}

/** Each shape on a page may need a comparison, so pages are short. */
const LIST = graphql(`
  query ListShapes($where: ServerFilter, $after: String, $inFull: Boolean!) {
    aggregate(where: $where) {
      unreadCount
      shapes(first: 50, after: $after) {
        nodes {
          serverCount
          shape {
            id
            name
            vendor
            versions @include(if: $inFull) { value count }
            deviation {
              breaking
              addedCount: differenceCount(change: ADDED)
              removedCount: differenceCount(change: REMOVED)
              changedCount: differenceCount(change: CHANGED)
              differences(first: 100) @include(if: $inFull) { change severity capability message }
            }
          }
        }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

export async function readShapes(
  service: Service,
  where: ServerFilter,
  inFull: boolean,
): Promise<Listing> {
  // While a fleet is being read, a shape can move from one page to another.
  const byId = new Map<string, Counted>();
  for (let after: string | null | undefined; ; ) {
    const { shapes, unreadCount } = (await service.request(LIST, { where, after, inFull }))
      .aggregate;
    for (const each of shapes.nodes) byId.set(each.shape.id, each);
    if (!shapes.pageInfo.hasNextPage)
      return { shapes: withShares([...byId.values()]), unreadCount };
    after = shapes.pageInfo.endCursor;
  }
}

export function serversIn(shapes: readonly { serverCount: number }[]): number {
  return shapes.reduce((sum, { serverCount }) => sum + serverCount, 0);
}

/** Equal counts go by name, which keeps each vendor's rare shapes together. */
function withShares(counts: readonly Counted[]): Listed[] {
  const total = serversIn(counts);
  return counts
    .map(({ shape: { id, name, ...details }, serverCount }) => ({
      id,
      name,
      serverCount,
      share: serverCount / total,
      ...details,
    }))
    .sort((a, b) => b.serverCount - a.serverCount || a.name.localeCompare(b.name, "en"));
}
