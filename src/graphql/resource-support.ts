import { verdictOf } from "../capability/answer.ts";
import { splitCanonical } from "../capability/codes.ts";
import { memo } from "../capability/memo.ts";
import { operationName, operationsOf } from "../capability/operations.ts";
import { interactionPart, questionOf } from "../capability/parts.ts";
import { canonicalType } from "../capability/resource-types.ts";
import type { Marked, Resource, Statement } from "../statement/model.ts";
import { builder } from "./builder.ts";
import { Expectation, enumOf } from "./enums.ts";
import type { Objects } from "./objects.ts";
import { fromModel, valuesOf } from "./statement.ts";

const RestMode = enumOf("RestMode", "A side of the REST API.", {
  SERVER: "What it offers.",
  CLIENT: "What it asks of others.",
});

const MODE = {
  type: RestMode,
  defaultValue: "SERVER",
  description: "Which side to read.",
} as const;
const EXPECTATION = {
  type: Expectation,
  nullable: true,
  description: "How strongly a requirement statement demands it.",
} as const;
const DOCUMENTATION = { nullable: true, description: "The statement's own words on it." } as const;

/** Verdicts look at the server side, so put the client side in its place. */
const clientSideOf = memo(
  (statement: Statement): Statement => ({ ...statement, server: statement.client }),
);

function resourcesOf(
  statement: Statement,
  mode: unknown,
  types?: readonly string[] | null,
): Objects["ResourceSupport"][] {
  const side = mode === "CLIENT" ? clientSideOf(statement) : statement;
  const wanted = types && new Set(types.map((type) => type.trim().toLowerCase()));
  return (side.server?.resources ?? [])
    .filter(({ type }) => !wanted || wanted.has(type.toLowerCase()))
    .map((resource) => ({ resource, side }));
}

builder.objectFields("Statement", (t) => ({
  resources: t.field({
    type: ["ResourceSupport"],
    description: "The resource types that it lists.",
    args: { types: t.arg.stringList({ description: "Only these types." }), mode: t.arg(MODE) },
    resolve: fromModel((statement, { types, mode }) => resourcesOf(statement, mode, types)),
  }),
  resource: t.field({
    type: "ResourceSupport",
    nullable: true,
    description: "One resource type; null if it is not listed.",
    args: {
      type: t.arg.string({ required: true, description: "Such as `Patient`." }),
      mode: t.arg(MODE),
    },
    resolve: fromModel((statement, { type, mode }) => resourcesOf(statement, mode, [type])[0]),
  }),
}));

builder.objectType("ResourceSupport", {
  description: "What one statement declares for one resource type.",
  fields: (t) => {
    const list = (description: string, read: (resource: Resource) => readonly Marked[]) =>
      t.stringList({ description, resolve: ({ resource }) => valuesOf(read(resource)) });
    const can = (code: string) =>
      t.boolean({
        description: `Whether it lists \`${code}\`.`,
        resolve: ({ resource, side }) => {
          const part = interactionPart(resource.type, code);
          return verdictOf(side, questionOf(part)) === "YES";
        },
      });
    return {
      type: t.string({
        description: "Such as `Patient`.",
        resolve: ({ resource }) => resource.type,
      }),
      resource: t.field({
        type: "Resource",
        description: "The same type, across the fleet.",
        resolve: ({ resource }) => ({ type: canonicalType(resource.type) }),
      }),
      expectation: t.field({ ...EXPECTATION, resolve: ({ resource }) => resource.expectation }),
      documentation: t.string({
        ...DOCUMENTATION,
        resolve: ({ resource }) => resource.documentation,
      }),
      interactions: list("Codes such as `read`.", ({ interactions }) => interactions),
      canRead: can("read"),
      canSearch: can("search-type"),
      canCreate: can("create"),
      canUpdate: can("update"),
      canDelete: can("delete"),
      versioning: t.string({
        nullable: true,
        description: "`no-version`, `versioned` or `versioned-update`.",
        resolve: ({ resource }) => resource.versioning,
      }),
      referencePolicies: list(
        "How it treats references.",
        ({ referencePolicies }) => referencePolicies,
      ),
      searchParams: t.field({
        type: ["SearchParam"],
        description: "Those listed under this type.",
        resolve: ({ resource }) => resource.searchParams,
      }),
      searchCombinations: t.field({
        type: ["SearchCombination"],
        description: "Parameters that can be used together.",
        resolve: ({ resource }) => resource.searchCombinations,
      }),
      searchIncludes: list(
        "Values of `_include`, as written.",
        ({ searchIncludes }) => searchIncludes,
      ),
      searchRevIncludes: list(
        "Values of `_revinclude`, as written.",
        ({ searchRevIncludes }) => searchRevIncludes,
      ),
      operations: t.field({
        type: ["OperationSupport"],
        description:
          "Those listed under this type, and those listed for the whole server that belong to it.",
        resolve: ({ resource, side }, _args, { view }) =>
          operationsOf(side, resource, view.knowledge),
      }),
      baseProfile: t.field({
        type: "Profile",
        nullable: true,
        description: "The profile that all its resources of this type meet.",
        resolve: ({ resource }) => profilesIn([resource.baseProfile])[0],
      }),
      profiles: t.field({
        type: ["Profile"],
        description: "The base profile and the supported ones.",
        resolve: ({ resource }) =>
          profilesIn([resource.baseProfile, ...resource.supportedProfiles]),
      }),
    };
  },
});

function profilesIn(listed: readonly (Marked | undefined)[]): { url: string }[] {
  const urls = listed.flatMap((profile) => (profile ? splitCanonical(profile.value).url : []));
  return [...new Set(urls)].map((url) => ({ url }));
}

builder.objectType("SearchParam", {
  description: "A search parameter, as a statement lists it.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "As in a query string." }),
    type: t.exposeString("type", { nullable: true, description: "Such as `token` or `date`." }),
    definition: t.exposeString("definition", {
      nullable: true,
      description: "Its SearchParameter's URL.",
    }),
    documentation: t.exposeString("documentation", DOCUMENTATION),
    expectation: t.expose("expectation", EXPECTATION),
    allowStandalone: t.exposeBoolean("allowStandalone", {
      nullable: true,
      description: "Whether it can be searched by, if the statement says.",
    }),
    allowInclude: t.exposeBoolean("allowInclude", {
      nullable: true,
      description: "Whether it works in `_include`, if the statement says.",
    }),
    allowRevinclude: t.exposeBoolean("allowRevinclude", {
      nullable: true,
      description: "Whether it works in `_revinclude`, if the statement says.",
    }),
  }),
});

builder.objectType("SearchCombination", {
  description: "Search parameters that can be used together.",
  fields: (t) => ({
    required: t.exposeStringList("required", { description: "All of these must be given." }),
    optional: t.exposeStringList("optional", { description: "Any of these may be added." }),
    expectation: t.expose("expectation", EXPECTATION),
  }),
});

builder.objectType("OperationSupport", {
  description: "An operation, as a statement lists it.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Without `$`." }),
    definition: t.exposeString("definition", {
      nullable: true,
      description: "Its OperationDefinition's URL.",
    }),
    documentation: t.exposeString("documentation", DOCUMENTATION),
    expectation: t.expose("expectation", EXPECTATION),
    operation: t.field({
      type: "Operation",
      description: "The same operation, across the fleet.",
      resolve: ({ name }) => ({ name: operationName(name) }),
    }),
  }),
});
