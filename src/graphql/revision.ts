import { builder } from "./builder.ts";
import { edgeOf, keyIn, nodesOf, PAGE_ARGS, pageOf, sizeOf } from "./paging.ts";

builder.objectField("Server", "revisions", (t) =>
  t.field({
    type: "RevisionConnection",
    description: "Its statement at the first read and after each change, newest first.",
    args: { first: t.arg.int(PAGE_ARGS.first), after: t.arg.string(PAGE_ARGS.after) },
    resolve: async (server, args, { freshness, revisions }) => {
      const list = `revisions/${server.key}`;
      const [before] = keyIn(list, args.after) ?? [];
      const range = {
        before: before === undefined ? undefined : Number(before) || 0,
        limit: sizeOf(args).limit + 1,
      };
      await freshness.pending(server);
      const found = await revisions.page(server.key, range);
      const edges = found.map((revision) => edgeOf(list, [revision.id], revision));
      return { ...pageOf(edges, args), serverKey: server.key };
    },
  }),
);

builder.objectType("RevisionConnection", {
  description: "A page of a server's revisions.",
  fields: (t) => ({
    nodes: t.field({
      type: ["Revision"],
      description: "The revisions on this page.",
      resolve: nodesOf,
    }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "Whether older ones follow." }),
    totalCount: t.int({
      description: "How many the server has.",
      resolve: ({ serverKey }, _args, { revisions }) => revisions.count(serverKey),
    }),
  }),
});

builder.objectType("Revision", {
  description: "A server's statement, as it was when a change was first seen.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Give it as a StatementSource's `revision`." }),
    seenAt: t.expose("seenAt", { type: "DateTime", description: "When it was first read." }),
    statement: t.field({
      type: "Statement",
      description: "The statement, with the SMART configuration of that time.",
      resolve: ({ serverKey, documentId }, _args, { statements }) =>
        statements.load({ serverKey, id: documentId }),
    }),
    changes: t.field({
      type: "Comparison",
      nullable: true,
      description: "Against the revision before; null on the first.",
      resolve: ({ serverKey, previousDocumentId, documentId }, _args, { comparisons }) =>
        previousDocumentId
          ? comparisons.changesBetween(serverKey, previousDocumentId, documentId)
          : null,
    }),
  }),
});
