import { findOrganizations, serversOfOrganization } from "../fleet/query/organizations.ts";
import { countBefore } from "../fleet/state/order.ts";
import { builder } from "./builder.ts";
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
      const found = findOrganizations(view, args.search ?? "");
      const after = keyIn(LIST, args.after);
      const start = after ? countBefore(found, after, true) : 0;
      const edges = found
        .slice(start, start + sizeOf(args).limit + 1)
        .map(({ key, organization }) => edgeOf(LIST, key, organization));
      return { ...pageOf(edges, args), totalCount: found.length };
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
      resolve: (organization, args, context) =>
        serverConnection(context, {
          ...args,
          where: { ids: serversOfOrganization(context.view, organization) },
        }),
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
