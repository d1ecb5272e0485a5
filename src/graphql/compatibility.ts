import { rankBlockers } from "../analysis/compatibility/blockers.ts";
import { countServers, coverageOf, type Standing } from "../analysis/compatibility/counts.ts";
import { missingIn } from "../analysis/compatibility/fit.ts";
import { withPauses } from "../domain/with-pauses.ts";
import { compatibilityOf, countOrganizations, shapeFitsOf } from "../fleet/apps/compatibility.ts";
import { findServers } from "../fleet/query/find.ts";
import { ORGANIZATIONS } from "../fleet/query/organizations.ts";
import { SHAPES } from "../fleet/query/shape-index.ts";
import { after, builder } from "./builder.ts";
import type { Context } from "./context.ts";
import { Verdict } from "./enums.ts";
import { NEEDS, reduced } from "./needs.ts";
import type { Objects } from "./objects.ts";
import { nodesOf, PAGE_ARGS, type PageArgs, pageOfSorted, sizeOf } from "./paging.ts";
import { serverConnection } from "./server-connection.ts";
import { readyFor, WHERE } from "./server-filter.ts";

builder.queryField("compatibility", (t) =>
  t.field({
    type: "Compatibility",
    description: "Where an app will run, or how close each server is to a guide.",
    args: {
      needs: t.arg(NEEDS),
      where: t.arg(WHERE),
      allowUnknown: t.arg.boolean({
        defaultValue: false,
        description: "Counts a need that a statement cannot settle as met.",
      }),
    },
    async resolve(_root, { needs, where, allowUnknown }, context) {
      const { needs: given, skipped } = await reduced(context, needs);
      await readyFor(context, where);
      const find = () => findServers(context, where ?? {});
      const known = context.apps.resolve(given);
      const found = await compatibilityOf(context.view, known, find, allowUnknown ?? false);
      return { ...found, where, skipped };
    },
  }),
);

function serversWith(
  wanted: Standing,
  { where, standingOf }: Objects["Compatibility"],
  page: PageArgs,
  context: Context,
): ReturnType<typeof serverConnection> {
  return serverConnection(
    context,
    { ...page, where },
    () => (group) => (standingOf(group) === wanted ? "YES" : "NO"),
  );
}

builder.objectType("Compatibility", {
  description: "How far a fleet meets some needs.",
  fields: (t) => ({
    byServer: t.field({
      type: "VerdictCounts",
      description: "A server counts under the worst verdict among the needs.",
      resolve: ({ fitted, unread }) => countServers(fitted, unread),
    }),
    byOrganization: t.field({
      type: "VerdictCounts",
      description:
        "An organization counts under the best verdict among its servers, and as unread if none has a statement. A server that names no organization is left out.",
      resolve: (found, _args, { view }) =>
        after(view.indexes.prepare([ORGANIZATIONS]), () => countOrganizations(found)),
    }),
    needs: t.field({
      type: ["Coverage"],
      description:
        "Each distinct need, in the order given, whatever `allowUnknown` is. A server that a guide does not ask it of is not counted.",
      resolve: ({ needs, fitted }) => withPauses(coverageOf(needs, fitted)),
    }),
    skipped: t.expose("skipped", {
      type: ["Tally"],
      description:
        "What in the document is no FHIR request, and how often. It quotes nothing of the document.",
    }),
    unresolvedImports: t.stringList({
      description:
        "What a guide imports that is not loaded. While there are any, no server is surely YES.",
      resolve: ({ needs }) => needs.unresolvedImports,
    }),
    servers: t.field({
      type: "ServerConnection",
      description: "The servers that `byServer` counts under a verdict, by id.",
      args: {
        verdict: t.arg({ type: Verdict, required: true, description: "Which of them." }),
        first: t.arg.int(PAGE_ARGS.first),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: (found, { verdict, ...page }, context) => serversWith(verdict, found, page, context),
    }),
    unreadServers: t.field({
      type: "ServerConnection",
      description: "The servers that have no statement, by id.",
      args: { first: t.arg.int(PAGE_ARGS.first), after: t.arg.string(PAGE_ARGS.after) },
      resolve: (found, page, context) => serversWith(undefined, found, page, context),
    }),
    blockers: t.field({
      type: ["Blocker"],
      description:
        "What to do without: each is the one that gains the most servers, once those before it are gone.",
      args: { first: t.arg.int({ defaultValue: 10, description: "How many to give." }) },
      resolve: ({ needs, fitted }, args) =>
        withPauses(rankBlockers(needs, fitted, sizeOf(args).limit)),
    }),
    shapes: t.field({
      type: "ShapeFitConnection",
      description:
        "Those that meet the most first; then the commonest. A shape comes twice if its servers' claims or addresses make them fit differently.",
      args: {
        first: t.arg.int({ defaultValue: 20, description: "How many to give." }),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: (found, args, { view }) =>
        after(view.indexes.prepare([SHAPES]), () =>
          pageOfSorted("fits", shapeFitsOf(view, found), args),
        ),
    }),
  }),
});

builder.objectType("VerdictCounts", {
  description: "How many have each verdict.",
  fields: (t) => ({
    yes: t.exposeInt("yes", { description: "How many declare all that is asked." }),
    no: t.exposeInt("no", { description: "How many lack some of it." }),
    unknown: t.exposeInt("unknown", { description: "How many have a statement that cannot say." }),
    unread: t.exposeInt("unread", { description: "How many have no statement." }),
  }),
});

builder.objectType("Blocker", {
  description: "Something that keeps servers from meeting the needs.",
  fields: (t) => ({
    capability: t.exposeString("capability", {
      description:
        "The smallest thing that is missing: `Observation?code`, not the whole search. It is a whole request where no smaller change would help.",
    }),
    needs: t.exposeStringList("needs", { description: "The needs that ask for it." }),
    blocks: t.exposeInt("blocks", {
      description:
        "Servers with a statement where it is not YES. With `allowUnknown`, where it is NO.",
    }),
    unlocks: t.exposeInt("unlocks", {
      description: "Servers that become YES without it and those before it: a running total.",
    }),
    gains: t.exposeInt("gains", {
      description: "How many of `unlocks` the blockers before it did not unlock.",
    }),
    example: t.expose("example", {
      type: "Answer",
      description: "Why it is missing from the servers that it brings nearest to YES.",
    }),
  }),
});

builder.objectType("ShapeFit", {
  description: "How far the servers of one shape meet the needs.",
  fields: (t) => ({
    shape: t.expose("shape", { type: "Shape", description: "The shape." }),
    serverCount: t.exposeInt("count", { description: "Among the servers that were asked about." }),
    verdict: t.field({
      type: Verdict,
      description: "The worst among the needs.",
      resolve: ({ fit }) => fit.verdict,
    }),
    met: t.int({
      description: "How many needs it meets.",
      resolve: ({ fit }) => fit.met,
    }),
    total: t.int({
      description: "How many needs there are. A guide can ask more of one shape than of another.",
      resolve: ({ fit }) => fit.total,
    }),
    missing: t.field({
      type: ["Answer"],
      description: "The needs that it does not meet, in their order.",
      resolve: ({ fit }) => missingIn(fit),
    }),
  }),
});

builder.objectType("ShapeFitEdge", {
  description: "A shape's fit and its place in a list.",
  fields: (t) => ({
    cursor: t.string({
      description: "Stays valid while servers come and go, though a shape's place can move.",
      resolve: (edge) => edge.cursor(),
    }),
    node: t.expose("node", { type: "ShapeFit", description: "The shape and its fit." }),
  }),
});

builder.objectType("ShapeFitConnection", {
  description: "A page of shapes, each with its fit.",
  fields: (t) => ({
    nodes: t.field({
      type: ["ShapeFit"],
      description: "The shapes on this page.",
      resolve: nodesOf,
    }),
    edges: t.expose("edges", {
      type: ["ShapeFitEdge"],
      description: "The same, each with its cursor.",
    }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "How to go on." }),
    totalCount: t.exposeInt("totalCount", { description: "How many there are, over all pages." }),
  }),
});
