import { parseEach } from "../capability/parse.ts";
import { common, coverage, mostSupported, unreadCount } from "../fleet/query/aggregate.ts";
import { ERROR, HEALTH, HOST, SOFTWARE, TAG, VENDOR } from "../fleet/query/facets.ts";
import { findServers } from "../fleet/query/find.ts";
import { suggest } from "../fleet/query/suggest.ts";
import { tallyGuides, tallyReleases, tallyServers } from "../fleet/query/tallies.ts";
import { prepareExpressions } from "../fleet/query/verdicts-ahead.ts";
import { after, builder } from "./builder.ts";
import { CapabilityKind } from "./enums.ts";
import { edgeOf, keyIn, nodesOf, PAGE_ARGS, pageOf, sizeOf } from "./paging.ts";
import { readyFor, WHERE } from "./server-filter.ts";
import { CAPABILITIES, KINDS } from "./statement.ts";

const RESOURCE = { description: "Only capabilities of this resource type." };
const tallies = (description: string) => ({
  type: ["Tally"] as ["Tally"],
  description: `${description}, the largest count first.`,
});

builder.queryFields((t) => ({
  aggregate: t.field({
    type: "Aggregate",
    description: "What a group of servers supports, taken together.",
    args: { where: t.arg(WHERE) },
    resolve: (_root, { where }, context) =>
      after(readyFor(context, where), () => findServers(context, where ?? {})),
  }),
  suggestCapabilities: t.field({
    type: ["CapabilityCount"],
    description:
      "Capabilities in the fleet that start with the text or are close to it, for a search box.",
    args: {
      text: t.arg.string({ required: true, description: "What has been typed so far." }),
      first: t.arg.int({ defaultValue: 20, description: "How many to give." }),
    },
    resolve: (_root, args, context) =>
      after(context.freshness.settle(), () => suggest(context, args.text, sizeOf(args).limit)),
  }),
}));

builder.objectType("Aggregate", {
  description: "A group of servers, taken together.",
  fields: (t) => ({
    serverCount: t.exposeInt("count", { description: "How many pass the filter." }),
    unreadCount: t.int({
      description:
        "How many of them have no statement. These count toward nothing here but `adoption`, `health`, `errors`, `hosts` and `tags`.",
      resolve: unreadCount,
    }),
    common: t.stringList({
      description: "What every server that was read supports.",
      args: { kinds: t.arg(KINDS), resource: t.arg.string(RESOURCE) },
      resolve: (found, args, context) => common(context, found, args),
    }),
    capabilities: t.field({
      type: "CapabilityCountConnection",
      description: "What at least one supports, the most widely supported first.",
      args: {
        kinds: t.arg(KINDS),
        resource: t.arg.string(RESOURCE),
        first: t.arg.int({ defaultValue: 100, description: "How many to give." }),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: async (found, args, context) => {
        const range = { limit: sizeOf(args).limit + 1, after: keyIn("capabilities", args.after) };
        const { items, total } = await mostSupported(context, found, args, range);
        const edges = items.map(({ key, node }) => edgeOf("capabilities", key, node));
        return { ...pageOf(edges, args), totalCount: total };
      },
    }),
    coverage: t.field({
      type: ["Coverage"],
      description: "Counts for exactly these capabilities, in the order given.",
      args: { capabilities: t.arg.stringList(CAPABILITIES) },
      resolve: (found, { capabilities }, { view }) =>
        after(prepareExpressions(view, capabilities), () =>
          parseEach(capabilities, view.verdicts.parse).map((question) =>
            coverage(view, found, question),
          ),
        ),
    }),
    adoption: t.field({
      type: ["AdoptionPoint"],
      description:
        "These servers at the end of each past day in UTC, and now, from their revisions. The oldest first.",
      args: {
        capability: t.arg.string({
          required: true,
          description: "An expression, or a whole request.",
        }),
        days: t.arg.int({
          defaultValue: 30,
          description: "How many past days to give, up to 366.",
        }),
      },
      resolve: (found, { capability, days }, { adoption }) =>
        adoption(found, capability, days ?? 30),
    }),
    releases: t.field({ ...tallies("By FHIR release"), resolve: tallyReleases }),
    software: t.field({
      ...tallies("By the software's name"),
      resolve: (found) => tallyServers(found, SOFTWARE),
    }),
    vendors: t.field({
      ...tallies("By vendor"),
      resolve: (found) => tallyServers(found, VENDOR),
    }),
    guides: t.field({
      ...tallies("By the id of each guide that they draw on"),
      resolve: (found, _args, { view }) => tallyGuides(view, found),
    }),
    health: t.field({
      ...tallies("By health status"),
      resolve: (found) => tallyServers(found, HEALTH),
    }),
    hosts: t.field({
      ...tallies("By the host of their URL"),
      args: { first: t.arg.int({ defaultValue: 20, description: "How many to give." }) },
      resolve: (found, args) => tallyServers(found, HOST, sizeOf(args).limit),
    }),
    errors: t.field({
      ...tallies("By the `FetchErrorCode` of their latest check, or of their whole host"),
      resolve: (found) => tallyServers(found, ERROR),
    }),
    tags: t.field({
      ...tallies("By tag"),
      resolve: (found) => tallyServers(found, TAG),
    }),
  }),
});

builder.objectType("AdoptionPoint", {
  description: "How a group of servers answered one capability at one time.",
  fields: (t) => ({
    at: t.expose("at", { type: "DateTime", description: "The last moment of a day, or now." }),
    counts: t.expose("counts", {
      type: "VerdictCounts",
      description: "A server is unread until its first revision.",
    }),
  }),
});

builder.objectType("CapabilityCount", {
  description: "A capability, and how widely it is supported.",
  fields: (t) => ({
    capability: t.exposeString("capability", { description: "In its canonical spelling." }),
    kind: t.expose("kind", { type: CapabilityKind, description: "Its form." }),
    serverCount: t.exposeInt("serverCount", {
      description: "How many servers with a statement answer YES.",
    }),
  }),
});

builder.objectType("CapabilityCountConnection", {
  description: "A page of capabilities.",
  fields: (t) => ({
    nodes: t.field({
      type: ["CapabilityCount"],
      description: "The capabilities on this page.",
      resolve: nodesOf,
    }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "How to go on." }),
    totalCount: t.exposeInt("totalCount", { description: "How many there are, over all pages." }),
  }),
});

builder.objectType("Coverage", {
  description: "How the servers that were read answer one capability.",
  fields: (t) => ({
    capability: t.exposeString("capability", {
      description: "In its canonical spelling, without ids or search values.",
    }),
    yes: t.exposeInt("yes", { description: "How many declare it." }),
    no: t.exposeInt("no", { description: "How many do not." }),
    unknown: t.exposeInt("unknown", { description: "How many have a statement that cannot say." }),
  }),
});

builder.objectType("Tally", {
  description: "How many servers share a value.",
  fields: (t) => ({
    value: t.exposeString("value", { description: "The value." }),
    count: t.exposeInt("count", { description: "How many have it." }),
  }),
});
