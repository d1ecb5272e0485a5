import { asFhirInSteps } from "../analysis/as-fhir/as-fhir.ts";
import { withPauses } from "../domain/with-pauses.ts";
import { conformanceOf } from "../fleet/query/conformance.ts";
import { builder } from "./builder.ts";
import { Expectation, Verdict } from "./enums.ts";
import { TERMS } from "./server-filter.ts";
import { StatementSource, sourceOf } from "./source.ts";

const AGAINST = {
  type: StatementSource,
  required: true,
  description: "A requirement statement, or the statement of a client that is to use the server.",
} as const;

builder.queryField("check", (t) =>
  t.field({
    type: "ConformanceReport",
    nullable: true,
    description:
      "Whether `actual` declares what `against` asks for. A source that cannot be read gives null, and an error.",
    args: {
      actual: t.arg({ type: StatementSource, required: true, description: "The one to judge." }),
      against: t.arg(AGAINST),
      level: t.arg(TERMS.level),
      scope: t.arg(TERMS.scope),
    },
    resolve: async (_root, { actual, against, ...terms }, context) => {
      const [{ shape }, requirement] = await Promise.all([
        sourceOf(context, actual),
        sourceOf(context, against),
      ]);
      const server = actual.server == null ? undefined : context.view.byId.get(actual.server);
      return conformanceOf(context, server?.group ?? shape, requirement, terms);
    },
  }),
);

builder.objectField("Server", "conformance", (t) =>
  t.field({
    type: "ConformanceReport",
    nullable: true,
    description: "As `check`, with this server as `actual`; null if it has no statement.",
    args: { against: t.arg(AGAINST), level: t.arg(TERMS.level), scope: t.arg(TERMS.scope) },
    resolve: async (server, { against, ...terms }, context) => {
      const requirement = await sourceOf(context, against);
      await context.freshness.pending(server);
      return server.group.shape && conformanceOf(context, server.group, requirement, terms);
    },
  }),
);

builder.objectField("Statement", "asFhir", (t) =>
  t.field({
    type: "JSON",
    description: "As an R4 CapabilityStatement, whatever its own release.",
    args: {
      resources: t.arg.stringList({
        description: "Keeps only these resource types, and tags it SUBSETTED: FHIR's `$subset`.",
      }),
    },
    resolve: async (handle, { resources }, { view }) =>
      withPauses(
        asFhirInSteps((await handle.load()).statement, resources ?? undefined, view.knowledge),
      ),
  }),
);

builder.objectType("ConformanceReport", {
  description: "How a server measures up to a requirement.",
  fields: (t) => ({
    verdict: t.field({
      type: Verdict,
      description:
        "Over the items at `level` or stronger: NO if one is NO or something forbidden is YES; else UNKNOWN if one is UNKNOWN or an import is unresolved; else YES. A server that declares none of what the requirement is about is never YES.",
      resolve: ({ verdict }) => verdict(),
    }),
    reason: t.string({
      description: "One sentence on why that is the verdict.",
      resolve: async ({ report }) => (await report()).reason,
    }),
    resources: t.field({
      type: ["ResourceConformance"],
      description: "Each of the requirement's resource types that is within the scope.",
      resolve: async ({ report }) => (await report()).resources,
    }),
    summary: t.field({
      type: ["ExpectationCount"],
      description: "The items, counted by expectation.",
      resolve: async ({ report }) => (await report()).summary,
    }),
    items: t.field({
      type: ["ConformanceItem"],
      description: "All that is asked for within the scope, whatever the level.",
      args: {
        expectations: t.arg({ type: [Expectation], description: "Only those with one of these." }),
        verdicts: t.arg({ type: [Verdict], description: "Only those with one of these." }),
      },
      resolve: async ({ report }, { expectations, verdicts }) =>
        (await report()).items.filter(
          ({ expectation, verdict }) =>
            (!expectations?.length || expectations.includes(expectation)) &&
            (!verdicts?.length || verdicts.includes(verdict)),
        ),
    }),
    notJudged: t.field({
      type: ["NotJudged"],
      description:
        "Whatever else the requirement asks for within the scope. It does not bear on the verdict.",
      resolve: async ({ report }) => (await report()).notJudged,
    }),
    unresolvedImports: t.stringList({
      description: "Statements that the requirement imports and that are not loaded.",
      resolve: async ({ report }) => (await report()).unresolvedImports,
    }),
    outcome: t.field({
      type: "JSON",
      description: "The answer as FHIR's `$implements` gives it: an OperationOutcome.",
      resolve: async ({ report }) => (await report()).outcome,
    }),
  }),
});

builder.objectType("ExpectationCount", {
  description: "How many items with one expectation have each verdict.",
  fields: (t) => ({
    expectation: t.expose("expectation", { type: Expectation, description: "What is counted." }),
    yes: t.exposeInt("yes", { description: "Those that are declared." }),
    no: t.exposeInt("no", { description: "Those that are not." }),
    unknown: t.exposeInt("unknown", { description: "Those that the statement cannot settle." }),
  }),
});

builder.objectType("ResourceConformance", {
  description: "The check of one resource type.",
  fields: (t) => ({
    type: t.exposeString("type", { description: "Such as `Patient`." }),
    expectation: t.expose("expectation", {
      type: Expectation,
      description: "How strongly the type itself is asked for.",
    }),
    listed: t.exposeBoolean("listed", { description: "Whether the server has the type." }),
    verdict: t.expose("verdict", {
      type: Verdict,
      description: "Over its items at `level` or stronger; YES if there are none.",
    }),
  }),
});

builder.objectType("ConformanceItem", {
  description: "One thing that a requirement asks for, or forbids.",
  fields: (t) => ({
    capability: t.exposeString("capability", { description: "In the capability language." }),
    resource: t.exposeString("resource", {
      nullable: true,
      description: "The resource type that it belongs to.",
    }),
    expectation: t.expose("expectation", {
      type: Expectation,
      description: "How strongly it binds this server.",
    }),
    assumed: t.exposeBoolean("assumed", { description: "The requirement gave no expectation." }),
    verdict: t.expose("verdict", {
      type: Verdict,
      description: "Whether the server declares it. YES fails an item that forbids.",
    }),
    reason: t.exposeString("reason", { description: "Why that is the verdict." }),
    evidence: t.expose("evidence", {
      type: ["Evidence"],
      description: "What the verdict rests on, in the server's statement.",
    }),
  }),
});

builder.objectType("NotJudged", {
  description: "Something that a requirement asks for, and that a check does not judge.",
  fields: (t) => ({
    path: t.exposeString("path", {
      description: "Where the requirement has it, such as `rest.resource[Patient].documentation`.",
    }),
    description: t.exposeString("description", { description: "What is asked for." }),
    resource: t.exposeString("resource", {
      nullable: true,
      description: "The resource type that it is asked of.",
    }),
    expectation: t.expose("expectation", {
      type: Expectation,
      nullable: true,
      description: "Its mark, or the strongest word of its prose.",
    }),
  }),
});
