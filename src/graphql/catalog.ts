import { splitCanonical } from "../capability/codes.ts";
import type { Part } from "../capability/expression.ts";
import { guideOf } from "../capability/guides.ts";
import {
  anywhereOperationPart,
  canonicalPart,
  operationPart,
  questionOf,
  resourcePart,
} from "../capability/parts.ts";
import {
  distinct,
  listedType,
  listsProfile,
  operationsOn,
  placementsIn,
  profilesOn,
  profileUse,
} from "../fleet/query/catalog.ts";
import type { GroupTest } from "../fleet/state/verdicts.ts";
import type { Fleet } from "../server/wiring/fleet.ts";
import { after, builder } from "./builder.ts";
import { PAGE_ARGS } from "./paging.ts";
import { serverConnection } from "./server-connection.ts";
import { WHERE } from "./server-filter.ts";

function supportTest(fleet: Fleet, part: Part): () => GroupTest {
  return () => fleet.view.verdicts.testFor(questionOf(part));
}

builder.queryFields((t) => ({
  resource: t.field({
    type: "Resource",
    nullable: true,
    description: "A resource type across the fleet; null if no server lists it.",
    args: { type: t.arg.string({ required: true, description: "Such as `Patient`." }) },
    resolve: (_root, args, { fleet }) =>
      after(fleet.freshness.settle(), () => {
        const type = listedType(fleet.view, args.type);
        return type === undefined ? null : { type };
      }),
  }),
  operation: t.field({
    type: "Operation",
    nullable: true,
    description: "An operation across the fleet; null if no server lists it.",
    args: {
      name: t.arg.string({
        required: true,
        description: "Such as `everything`, with or without `$`.",
      }),
    },
    resolve: (_root, { name }, { fleet }) =>
      after(fleet.freshness.settle(), () => placementsIn(fleet.view, name)[0]),
  }),
  profile: t.field({
    type: "Profile",
    nullable: true,
    description:
      "A profile across the fleet; null if no server lists it and its definition is not loaded.",
    args: {
      url: t.arg.string({
        required: true,
        description: "Its canonical URL. A `|version` is ignored.",
      }),
    },
    resolve: (_root, args, { fleet }) =>
      after(fleet.freshness.settle(), () => {
        const { url } = splitCanonical(args.url.trim());
        return (fleet.definitions.index.profile(url) ?? profileUse(fleet.view, url)) && { url };
      }),
  }),
}));

builder.objectType("Resource", {
  description: "A resource type, across the fleet.",
  fields: (t) => ({
    type: t.exposeString("type", { description: "Such as `Patient`." }),
    servers: t.field({
      type: "ServerConnection",
      description: "The servers that list it.",
      args: {
        where: t.arg(WHERE),
        first: t.arg.int(PAGE_ARGS.first),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: ({ type }, args, { fleet }) =>
        serverConnection(fleet, args, supportTest(fleet, resourcePart(type))),
    }),
    operations: t.field({
      type: ["Operation"],
      description: "Those that any server offers on it.",
      resolve: ({ type }, _args, { fleet }) =>
        operationsOn(fleet.view, type).map((name) => ({ name })),
    }),
    profiles: t.field({
      type: ["Profile"],
      description: "Those that any server lists for it.",
      resolve: ({ type }, _args, { fleet }) => profilesOn(fleet.view, type).map((url) => ({ url })),
    }),
  }),
});

builder.objectType("Operation", {
  description: "An operation, across the fleet.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Without `$`." }),
    definitions: t.stringList({
      description:
        "The OperationDefinitions that servers name. One at a server's own address is given as a relative URL.",
      resolve: ({ name }, _args, { fleet }) =>
        distinct(placementsIn(fleet.view, name).map(({ definition }) => definition)),
    }),
    resources: t.field({
      type: ["Resource"],
      description: "The types that any server offers it on.",
      resolve: ({ name }, _args, { fleet }) =>
        distinct(placementsIn(fleet.view, name).map(({ resource }) => resource)).map((type) => ({
          type,
        })),
    }),
    servers: t.field({
      type: "ServerConnection",
      description: "The servers that offer it.",
      args: {
        resource: t.arg.string({
          description: "On this type, or on `system`. Anywhere if omitted.",
        }),
        where: t.arg(WHERE),
        first: t.arg.int(PAGE_ARGS.first),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: ({ name }, args, { fleet }) => {
        const on = args.resource?.trim();
        const part = on
          ? operationPart(on.toLowerCase() === "system" ? undefined : on, name)
          : anywhereOperationPart(name);
        return serverConnection(fleet, args, supportTest(fleet, part));
      },
    }),
  }),
});

builder.objectType("Profile", {
  description: "A profile, across the fleet.",
  fields: (t) => ({
    url: t.exposeString("url", { description: "Its canonical URL, without `|version`." }),
    name: t.string({
      nullable: true,
      description: "Known once its StructureDefinition is loaded.",
      resolve: ({ url }, _args, { fleet }) => fleet.definitions.index.profile(url)?.name,
    }),
    title: t.string({
      nullable: true,
      description: "Known once its StructureDefinition is loaded.",
      resolve: ({ url }, _args, { fleet }) => fleet.definitions.index.profile(url)?.title,
    }),
    base: t.field({
      type: "Profile",
      nullable: true,
      description: "The profile that it constrains; known once its StructureDefinition is loaded.",
      resolve: ({ url }, _args, { fleet }) => {
        const base = fleet.definitions.index.profile(url)?.base;
        return base === undefined ? null : { url: splitCanonical(base).url };
      },
    }),
    derived: t.field({
      type: ["Profile"],
      description: "The loaded profiles that constrain it directly.",
      resolve: (profile, _args, { fleet }) =>
        fleet.definitions.index.derivedFrom(profile.url).map((url) => ({ url })),
    }),
    guide: t.string({
      nullable: true,
      description: "The id of the guide that it belongs to, if that is recognised.",
      resolve: ({ url }, _args, { fleet }) => guideOf(url, fleet.view.knowledge)?.id,
    }),
    resource: t.field({
      type: "Resource",
      nullable: true,
      description: "The type that it constrains.",
      resolve: ({ url }, _args, { fleet }) => {
        const type =
          fleet.definitions.index.profile(url)?.resource ?? profileUse(fleet.view, url)?.resource;
        return type === undefined ? null : { type };
      },
    }),
    servers: t.field({
      type: "ServerConnection",
      description: "The servers that list it.",
      args: {
        includeDerived: t.arg.boolean({
          defaultValue: false,
          description: "Also those that list a loaded profile derived from it, at any depth.",
        }),
        where: t.arg(WHERE),
        first: t.arg.int(PAGE_ARGS.first),
        after: t.arg.string(PAGE_ARGS.after),
      },
      resolve: ({ url }, args, { fleet }) =>
        serverConnection(
          fleet,
          args,
          args.includeDerived
            ? supportTest(fleet, canonicalPart("PROFILE", url))
            : () => listsProfile(fleet.view, url),
        ),
    }),
  }),
});
