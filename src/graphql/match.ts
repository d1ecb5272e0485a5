import { after, builder } from "./builder.ts";
import { enumOf } from "./enums.ts";
import { edgeOf, keyIn, nodesOf, PAGE_ARGS, pageOf, sizeOf } from "./paging.ts";
import { readyFor, WHERE } from "./server-filter.ts";

const MatchQuality = enumOf("MatchQuality", "How well a server meets a requirement.", {
  EXACT: "Everything is met.",
  COMPATIBLE:
    "All the resources and their interactions are met, and at least half of one other group that was asked for.",
  PARTIAL: "Less than COMPATIBLE, and more than NONE.",
  NONE: "Under half of the resources and their interactions are met, or nothing is, or its FHIR version is ruled out.",
});

const SelectionStrategy = enumOf(
  "SelectionStrategy",
  "How to choose among servers of the same quality and health.",
  {
    BEST: "By score, then tier, then latency.",
    ROUND_ROBIN: "Each in turn, counted for each requirement and filter.",
    LEAST_LATENCY: "The quickest of late.",
    RANDOM: "Any, with equal chances.",
  },
);

const SearchParamsInput = builder.inputType("SearchParamsInput", {
  description: "Search parameters of one resource type, each asked for by itself.",
  fields: (t) => ({
    resource: t.string({ required: true, description: "Such as `Patient`." }),
    names: t.stringList({ required: true, description: "Such as `birthdate`." }),
  }),
});

const RequirementInput = builder.inputType("RequirementInput", {
  description: "What a client needs of a server. The lists add up.",
  fields: (t) => ({
    capabilities: t.stringList({ description: "Any expressions, or whole requests." }),
    resources: t.stringList({ description: "Resource types." }),
    operations: t.stringList({ description: "Such as `export` or `Group/$export`." }),
    profiles: t.stringList({ description: "Canonical URLs." }),
    searchParams: t.field({
      type: [SearchParamsInput],
      description: "Search parameters, by resource type.",
    }),
    minFhirVersion: t.string({
      description: "A release or a version number. An older server is NONE.",
    }),
  }),
});

const REQUIREMENT = {
  type: RequirementInput,
  required: true,
  description: "What is needed.",
} as const;

builder.queryFields((t) => ({
  match: t.field({
    type: "MatchConnection",
    description:
      "Servers ranked by quality, score, health, tier, latency and id. Those that are NONE are left out.",
    args: {
      requirement: t.arg(REQUIREMENT),
      where: t.arg(WHERE),
      first: t.arg.int({ defaultValue: 20, description: "How many to give." }),
      after: t.arg.string(PAGE_ARGS.after),
    },
    resolve(_root, args, context) {
      context.health.markStale();
      const indexes = context.routing.indexesFor();
      return after(readyFor(context, args.where, indexes, args.requirement), () => {
        const range = { limit: sizeOf(args).limit + 1, after: keyIn("match", args.after) };
        const { items, total } = context.routing.match(args.requirement, args.where ?? {}, range);
        return {
          ...pageOf(
            items.map(({ key, node }) => edgeOf("match", key, node)),
            args,
          ),
          totalCount: total,
        };
      });
    },
  }),
  select: t.field({
    type: "Selection",
    description:
      "The server to call now, and those to fall back to. Servers that are DOWN or PAUSED are left out, and those whose health is stale come late.",
    args: {
      requirement: t.arg(REQUIREMENT),
      where: t.arg(WHERE),
      strategy: t.arg({
        type: SelectionStrategy,
        defaultValue: "BEST",
        description: "How to choose among the best.",
      }),
      minQuality: t.arg({
        type: MatchQuality,
        defaultValue: "EXACT",
        description: "The least that will do.",
      }),
    },
    resolve: (_root, { requirement, where, minQuality, ...args }, context) => {
      const { routing, health } = context;
      health.markStale();
      const strategy = args.strategy ?? "BEST";
      return after(readyFor(context, where, routing.indexesFor(strategy), requirement), () =>
        routing.select({
          requirement,
          where: where ?? {},
          strategy,
          minQuality: minQuality ?? "EXACT",
        }),
      );
    },
  }),
}));

builder.objectType("Match", {
  description: "How well one server meets a requirement.",
  fields: (t) => ({
    server: t.expose("server", { type: "Server", description: "The server." }),
    quality: t.expose("quality", { type: MatchQuality, description: "The grade." }),
    score: t.exposeFloat("score", {
      description: "From 0 to 1: the weighted mean of the share that is met in each group.",
    }),
    matched: t.stringList({
      description: "The capabilities that are YES.",
      resolve: (match) => match.account().matched,
    }),
    missing: t.field({
      type: ["Answer"],
      description: "The rest, each with its reason.",
      resolve: (match) => match.account().missing,
    }),
  }),
});

builder.objectType("MatchConnection", {
  description: "A page of matches.",
  fields: (t) => ({
    nodes: t.field({ type: ["Match"], description: "The matches on this page.", resolve: nodesOf }),
    pageInfo: t.expose("pageInfo", { type: "PageInfo", description: "How to go on." }),
    totalCount: t.exposeInt("totalCount", { description: "How many there are, over all pages." }),
  }),
});

builder.objectType("Selection", {
  description: "Which server to call.",
  fields: (t) => ({
    match: t.expose("match", {
      type: "Match",
      nullable: true,
      description: "The chosen one; null if there is no candidate.",
    }),
    fallbacks: t.field({
      type: ["Match"],
      description: "The other candidates, in the order to try them.",
      args: { first: t.arg.int({ defaultValue: 5, description: "How many to give." }) },
      resolve: (selection, args) => selection.fallbacks(sizeOf(args).limit),
    }),
    reason: t.exposeString("reason", {
      description: "How it was chosen; or, with no candidate, how many fell at each step.",
    }),
  }),
});
