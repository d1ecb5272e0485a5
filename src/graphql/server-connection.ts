import type { ServerFilter } from "../fleet/query/filter.ts";
import { findServers, rank } from "../fleet/query/find.ts";
import { ORDERS } from "../fleet/state/order.ts";
import { sortedBy } from "../fleet/state/order-index.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import type { GroupTest } from "../fleet/state/verdicts.ts";
import { after, builder } from "./builder.ts";
import type { Services } from "./context.ts";
import { enumOf } from "./enums.ts";
import type { Objects } from "./objects.ts";
import {
  edgeOf,
  keyIn,
  nodesOf,
  PAGE_ARGS,
  type Page,
  type PageArgs,
  pageOf,
  sizeOf,
} from "./paging.ts";
import { readyFor, WHERE } from "./server-filter.ts";

type Connection = Objects["ServerConnection"];

interface ConnectionArgs extends PageArgs {
  readonly where?: ServerFilter | null;
  readonly orderBy?: keyof typeof ORDERS | null;
}

const ServerOrder = enumOf("ServerOrder", "The order of a list of servers.", {
  ID: "By id.",
  NAME: "By name.",
  LATENCY: "The quickest first, and last those that have not been timed.",
  HEALTH: "The worst first: DOWN, DEGRADED, UNKNOWN, PAUSED and then UP.",
});

builder.queryField("servers", (t) =>
  t.field({
    type: "ServerConnection",
    description:
      "The registered servers. It waits a few seconds for those being read for the first time.",
    args: {
      where: t.arg(WHERE),
      orderBy: t.arg({ type: ServerOrder, description: "By id if omitted." }),
      first: t.arg.int(PAGE_ARGS.first),
      after: t.arg.string(PAGE_ARGS.after),
      last: t.arg.int(PAGE_ARGS.last),
      before: t.arg.string(PAGE_ARGS.before),
    },
    resolve: (_root, args, context) => serverConnection(context, args),
  }),
);

/** `also` makes one more test that each server must pass. */
export function serverConnection(
  parts: Pick<Services, "view" | "definitions" | "freshness">,
  args: ConnectionArgs,
  also?: () => GroupTest,
): Connection | Promise<Connection> {
  const order = ORDERS[args.orderBy ?? "ID"];
  const { limit, fromEnd } = sizeOf(args);
  const range = {
    limit: limit + 1,
    fromEnd,
    after: keyIn(order.name, args.after),
    before: keyIn(order.name, args.before),
  };
  return after(readyFor(parts, args.where, [sortedBy(order)]), () => {
    const found = findServers(parts, args.where ?? {}, also?.());
    const edges = () =>
      rank(found, order, range).map(({ key, server }) => edgeOf(order.name, key, server));
    let page: Page<Server> | undefined;
    return { found, page: () => (page ??= pageOf(edges(), args)) };
  });
}

builder.objectType("ServerConnection", {
  description: "A page of servers.",
  fields: (t) => ({
    nodes: t.field({
      type: ["Server"],
      description: "The servers on this page.",
      resolve: ({ page }) => nodesOf(page()),
    }),
    edges: t.field({
      type: ["ServerEdge"],
      description: "The same, each with its cursor.",
      resolve: ({ page }) => page().edges,
    }),
    pageInfo: t.field({
      type: "PageInfo",
      description: "How to go on.",
      resolve: ({ page }) => page().pageInfo,
    }),
    totalCount: t.int({
      description: "How many pass the filter, over all pages.",
      resolve: ({ found }) => found.count,
    }),
    unknownCount: t.int({
      description: "How many more are left out only because a verdict is UNKNOWN.",
      resolve: ({ found }) => found.unknownCount,
    }),
  }),
});

builder.objectType("ServerEdge", {
  description: "A server and its place in a list.",
  fields: (t) => ({
    cursor: t.string({
      description: "Stays valid while servers come and go.",
      resolve: (edge) => edge.cursor(),
    }),
    node: t.expose("node", { type: "Server", description: "The server." }),
  }),
});

builder.objectType("PageInfo", {
  description: "Where a page lies in its list.",
  // For `--subgraph`: most other subgraphs have a type of this name.
  shareable: true,
  fields: (t) => ({
    hasNextPage: t.exposeBoolean("hasNextPage", { description: "Whether more follow." }),
    hasPreviousPage: t.exposeBoolean("hasPreviousPage", {
      description: "Whether more come before.",
    }),
    startCursor: t.string({
      nullable: true,
      description: "Of the first item, for `before`.",
      resolve: (page) => page.start?.(),
    }),
    endCursor: t.string({
      nullable: true,
      description: "Of the last item, for `after`.",
      resolve: (page) => page.end?.(),
    }),
  }),
});
