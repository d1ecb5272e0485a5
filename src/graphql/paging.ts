import { InputError } from "../domain/errors.ts";
import { compareKeys, countWhile, type SortKey } from "../fleet/state/order.ts";

export interface PageArgs {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface PageInfo {
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  readonly start?: () => string;
  readonly end?: () => string;
}

export interface Edge<Node> {
  readonly node: Node;
  cursor(): string;
}

export interface Page<Node> {
  readonly edges: readonly Edge<Node>[];
  readonly pageInfo: PageInfo;
}

export const DEFAULT_PAGE_SIZE = 100;

export const PAGE_ARGS = {
  first: { description: `How many to give. ${DEFAULT_PAGE_SIZE} if omitted.` },
  after: { description: "The `endCursor` of the page before." },
  last: { description: "How many to give, counted from the end." },
  before: { description: "The `startCursor` of the page after." },
} as const;

export function sizeOf({ first, last }: PageArgs): { limit: number; fromEnd: boolean } {
  if (first != null && last != null) throw new InputError("Give `first` or `last`, not both.");
  const limit = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (limit < 0) throw new InputError("A page's size cannot be negative. Try `first: 20`.");
  return { limit, fromEnd: last != null };
}

/** `items` holds one more than the page, if there are more. */
export function pageOf<Node>(items: readonly Edge<Node>[], args: PageArgs): Page<Node> {
  const { limit, fromEnd } = sizeOf(args);
  const hasMore = items.length > limit;
  const edges = fromEnd ? items.slice(Math.max(0, items.length - limit)) : items.slice(0, limit);
  return {
    edges,
    pageInfo: {
      hasNextPage: fromEnd ? args.before != null : hasMore,
      hasPreviousPage: fromEnd ? hasMore : args.after != null,
      start: edges[0]?.cursor,
      end: edges.at(-1)?.cursor,
    },
  };
}

/** A page of a list that is all at hand, in the order of its keys. */
export function pageOfSorted<Node extends { readonly key: SortKey }>(
  list: string,
  nodes: readonly Node[],
  args: Pick<PageArgs, "first" | "after">,
): Page<Node> & { totalCount: number } {
  const key = keyIn(list, args.after);
  const start = key ? countWhile(nodes, (each) => compareKeys(each.key, key) <= 0) : 0;
  const edges = nodes
    .slice(start, start + sizeOf(args).limit + 1)
    .map((node) => edgeOf(list, node.key, node));
  return { ...pageOf(edges, args), totalCount: nodes.length };
}

/** The cursor is the item's place in the order, so it stays good while others come and go. */
export function edgeOf<Node>(list: string, key: SortKey, node: Node): Edge<Node> {
  return { node, cursor: () => Buffer.from(JSON.stringify([list, ...key])).toString("base64url") };
}

export function keyIn(list: string, cursor: string | null | undefined): SortKey | undefined {
  if (cursor == null) return undefined;
  const [name, ...key] = decode(cursor);
  if (name === list && key.length > 0 && key.every(isKeyPart)) return key;
  throw new InputError(
    "The cursor does not belong to this list. Give one from its `pageInfo`, and keep the same order.",
  );
}

export const nodesOf = <Node>({ edges }: Page<Node>): Node[] => edges.map(({ node }) => node);

function isKeyPart(part: unknown): part is string | number {
  return typeof part === "string" || typeof part === "number";
}

function decode(cursor: string): unknown[] {
  try {
    const value: unknown = JSON.parse(Buffer.from(cursor, "base64url").toString());
    return Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}
