import { ORGANIZATIONS } from "../fleet/query/organizations.ts";
import { after, builder } from "./builder.ts";
import { edgeOf, keyIn, nodesOf, PAGE_ARGS, pageOf, sizeOf } from "./paging.ts";
import { serverConnection } from "./server-connection.ts";

const LIST = "organizations";

builder.queryField("organizations", (t) =>
  t.field({
    type: "OrganizationConnection",
    description: "The organizations that servers are registered for, by name.",
    args: {
      search: t.arg.string({
        description: "Part of a name or an identifier, whatever the letter case and accents.",
      }),
      first: t.arg.int(PAGE_ARGS.first),
      after: t.arg.string(PAGE_ARGS.after),
    },
    resolve: (_root, args, { view }) => {
      const range = { limit: sizeOf(args).limit + 1, after: keyIn(LIST, args.after) };
      return after(view.indexes.prepare([ORGANIZATIONS]), () => {
        const { items, total } = view.indexes.get(ORGANIZATIONS).find(args.search ?? "", range);
        const edges = items.map(({ key, organization }) => edgeOf(LIST, key, organization));
        return { ...pageOf(edges, args), totalCount: total };
      });
    },
  }),
);

builder.objectType("Organization", {
  description: "An organization whose data one or more servers serve.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Its name." }),
    identifier: t.exposeString("identifier", {
      nullable: true,
      description: "Such as an NPI or an OID.",
    }),
    servers: t.field({
      type: "ServerConnection",
      description: "The servers that are registered for it.",
      args: { first: t.arg.int(PAGE_ARGS.first), after: t.arg.string(PAGE_ARGS.after) },
      resolve: (organization, args, context) => {
        const { indexes } = context.view;
        return after(indexes.prepare([ORGANIZATIONS]), () => {
          const ids = indexes.get(ORGANIZATIONS).serversOf(organization);
          return serverConnection(context, { ...args, where: { ids } });
        });
      },
    }),
  }),
});

builder.objectType("OrganizationConnection", {
  description: "A page of organizations.",
  fields: (t) => ({
    nodes: t.field({
      type: ["Organization"],
      description: "The organizations on this page.",
      resolve: nodesOf,
    }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "How to go on." }),
    totalCount: t.exposeInt("totalCount", { description: "How many there are, over all pages." }),
  }),
});
