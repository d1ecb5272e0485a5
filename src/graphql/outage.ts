import { outageIdOf } from "../domain/outage.ts";
import { after, builder } from "./builder.ts";
import { FetchErrorCode } from "./enums.ts";
import { edgeOf, keyIn, nodesOf, PAGE_ARGS, pageOf, sizeOf } from "./paging.ts";
import { serverConnection } from "./server-connection.ts";

const LIST = "outages";

builder.queryField("outages", (t) =>
  t.field({
    type: "OutageConnection",
    description: "Servers that failed together, the newest outage first.",
    args: {
      open: t.arg.boolean({ description: "Only those that last, or only those that have ended." }),
      first: t.arg.int({ defaultValue: 20, description: "How many to give." }),
      after: t.arg.string(PAGE_ARGS.after),
    },
    async resolve(_root, args, { outages }) {
      const open = args.open ?? undefined;
      const [id] = keyIn(LIST, args.after) ?? [];
      const before = Number.isSafeInteger(id) ? Number(id) : undefined;
      const found = await outages.find({ open, before, limit: sizeOf(args).limit + 1 });
      const edges = found.map((outage) => edgeOf(LIST, [outage.id], outage));
      return { ...pageOf(edges, args), open };
    },
  }),
);

builder.objectType("Outage", {
  description: "Servers that failed together, for one cause.",
  fields: (t) => ({
    id: t.id({ description: "Never used again.", resolve: ({ id }) => outageIdOf(id) }),
    host: t.exposeString("host", {
      nullable: true,
      description:
        "With its port, if that is not the usual one. Null when nearly all hosts failed at once, which points at capgraph's own network.",
    }),
    code: t.expose("code", { type: FetchErrorCode, description: "The kind of failure." }),
    cause: t.exposeString("cause", { description: "The failure, as one of its checks met it." }),
    start: t.expose("start", { type: "DateTime", description: "When its first check failed." }),
    end: t.expose("end", {
      type: "DateTime",
      nullable: true,
      description:
        "When its servers had recovered, but for any with a fault of their own. Null while it lasts.",
    }),
    serverCount: t.exposeInt("serverCount", {
      description: "How many servers it has affected, with those that have recovered.",
    }),
    servers: t.field({
      type: "ServerConnection",
      description: "Those of them that are still registered, by id.",
      args: { first: t.arg.int(PAGE_ARGS.first), after: t.arg.string(PAGE_ARGS.after) },
      resolve: (outage, args, context) =>
        after(context.outages.serverIdsOf(outage), (ids) =>
          serverConnection(context, { ...args, where: { ids } }),
        ),
    }),
  }),
});

builder.objectType("OutageEdge", {
  description: "An outage and its place in a list.",
  fields: (t) => ({
    cursor: t.string({
      description: "Stays valid while outages open and end.",
      resolve: (edge) => edge.cursor(),
    }),
    node: t.expose("node", { type: "Outage", description: "The outage." }),
  }),
});

builder.objectType("OutageConnection", {
  description: "A page of outages.",
  fields: (t) => ({
    nodes: t.field({
      type: ["Outage"],
      description: "The outages on this page.",
      resolve: nodesOf,
    }),
    edges: t.expose("edges", {
      type: ["OutageEdge"],
      description: "The same, each with its cursor.",
    }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "How to go on." }),
    totalCount: t.int({
      description: "How many there are, over all pages.",
      resolve: ({ open }, _args, { outages }) => outages.count(open),
    }),
  }),
});
