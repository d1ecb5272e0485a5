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
import type { View } from "../fleet/state/view.ts";
import { after, builder } from "./builder.ts";
import { PAGE_ARGS } from "./paging.ts";
import { serverConnection } from "./server-connection.ts";
import { WHERE } from "./server-filter.ts";

function supportTest(view: View, part: Part): () => GroupTest {
  return () => view.verdicts.testFor(questionOf(part));
}

builder.queryFields((t) => ({
  resource: t.field({
    type: "Resource",
    nullable: true,
    description: "A resource type across the fleet; null if no server lists it.",
    args: { type: t.arg.string({ required: true, description: "Such as `Patient`." }) },
    resolve: (_root, args, { freshness, view }) =>
      after(freshness.settle(), () => {
        const type = listedType(view, args.type);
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
    resolve: (_root, { name }, { freshness, view }) =>
      after(freshness.settle(), () => placementsIn(view, name)[0]),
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
    resolve: (_root, args, { freshness, definitions, view }) =>
      after(freshness.settle(), () => {
        const { url } = splitCanonical(args.url.trim());
        return (definitions.index.profile(url) ?? profileUse(view, url)) && { url };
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
      resolve: ({ type }, args, context) =>
        serverConnection(context, args, supportTest(context.view, resourcePart(type))),
    }),
    operations: t.field({
      type: ["Operation"],
      description: "Those that any server offers on it.",
      resolve: ({ type }, _args, { view }) => operationsOn(view, type).map((name) => ({ name })),
    }),
    profiles: t.field({
      type: ["Profile"],
      description: "Those that any server lists for it.",
      resolve: ({ type }, _args, { view }) => profilesOn(view, type).map((url) => ({ url })),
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
      resolve: ({ name }, _args, { view }) =>
        distinct(placementsIn(view, name).map(({ definition }) => definition)),
    }),
    resources: t.field({
      type: ["Resource"],
      description: "The types that any server offers it on.",
      resolve: ({ name }, _args, { view }) =>
        distinct(placementsIn(view, name).map(({ resource }) => resource)).map((type) => ({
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
      resolve: ({ name }, args, context) => {
        const on = args.resource?.trim();
        const part = on
          ? operationPart(on.toLowerCase() === "system" ? undefined : on, name)
          : anywhereOperationPart(name);
        return serverConnection(context, args, supportTest(context.view, part));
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
      resolve: ({ url }, _args, { definitions }) => definitions.index.profile(url)?.name,
    }),
    title: t.string({
      nullable: true,
      description: "Known once its StructureDefinition is loaded.",
      resolve: ({ url }, _args, { definitions }) => definitions.index.profile(url)?.title,
    }),
    base: t.field({
      type: "Profile",
      nullable: true,
      description: "The profile that it constrains; known once its StructureDefinition is loaded.",
      resolve: ({ url }, _args, { definitions }) => {
        const base = definitions.index.profile(url)?.base;
        return base === undefined ? null : { url: splitCanonical(base).url };
      },
    }),
    derived: t.field({
      type: ["Profile"],
      description: "The loaded profiles that constrain it directly.",
      resolve: (profile, _args, { definitions }) =>
        definitions.index.derivedFrom(profile.url).map((url) => ({ url })),
    }),
    guide: t.string({
      nullable: true,
      description: "The id of the guide that it belongs to, if that is recognised.",
      resolve: ({ url }, _args, { view }) => guideOf(url, view.knowledge)?.id,
    }),
    resource: t.field({
      type: "Resource",
      nullable: true,
      description: "The type that it constrains.",
      resolve: ({ url }, _args, { definitions, view }) => {
        const type = definitions.index.profile(url)?.resource ?? profileUse(view, url)?.resource;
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
      resolve: ({ url }, args, context) =>
        serverConnection(
          context,
          args,
          args.includeDerived
            ? supportTest(context.view, canonicalPart("PROFILE", url))
            : () => listsProfile(context.view, url),
        ),
    }),
  }),
});
