import { isAtLeast } from "../analysis/compare/difference.ts";
import { builder } from "./builder.ts";
import { Change, enumOf } from "./enums.ts";
import { sizeOf } from "./paging.ts";
import { StatementSource, sourceOf } from "./source.ts";

export const Severity = enumOf("Severity", "How much something matters to a client.", {
  ERROR: "A client could fail.",
  WARNING: "A client could be affected.",
  INFO: "It does no harm.",
});

builder.queryField("compare", (t) =>
  t.field({
    type: "Comparison",
    nullable: true,
    description:
      "What a client written for `left` would find different on `right`. A source that cannot be read gives null, and an error.",
    args: {
      left: t.arg({ type: StatementSource, required: true, description: "The one to start from." }),
      right: t.arg({ type: StatementSource, required: true, description: "The one to move to." }),
      sameServer: t.arg.boolean({
        description:
          "Whether both are one server's, so that a moved OAuth endpoint is breaking. By default true, unless they are not one registered server's and their addresses differ.",
      }),
    },
    resolve: async (_root, { left, right, sameServer }, context) => {
      const [from, to] = await Promise.all([sourceOf(context, left), sourceOf(context, right)]);
      return context.comparisons.compare(from, to, sameServer ?? undefined);
    },
  }),
);

builder.objectType("Comparison", {
  description: "How two statements differ.",
  fields: (t) => ({
    equivalent: t.exposeBoolean("equivalent", {
      description: "No capability differs; descriptive fields and OAuth endpoints may.",
    }),
    breaking: t.exposeBoolean("breaking", {
      description: "A client written for `left` could fail on `right`.",
    }),
    added: t.exposeStringList("added", {
      description: "What the right declares and the left answers NO to.",
    }),
    removed: t.exposeStringList("removed", {
      description: "What the left declares and the right answers NO to.",
    }),
    common: t.exposeStringList("common", {
      description: "What one declares and the other answers YES to.",
    }),
    differences: t.field({
      type: ["Difference"],
      description:
        "The added and removed, with changed values and descriptive fields, the most severe first. An added or removed resource has one row.",
      args: {
        minSeverity: t.arg({
          type: Severity,
          defaultValue: "INFO",
          description: "Leaves out what is less severe.",
        }),
        first: t.arg.int({ description: "How many to give. All if omitted." }),
      },
      resolve: ({ differences }, { minSeverity, first }) =>
        differences
          .filter(({ severity }) => isAtLeast(severity, minSeverity ?? "INFO"))
          .slice(0, first == null ? undefined : sizeOf({ first }).limit),
    }),
    differenceCount: t.int({
      description: "How many `differences` there are.",
      args: { change: t.arg({ type: Change, description: "Only those of this kind." }) },
      resolve: ({ differences }, { change }) =>
        differences.filter((each) => !change || each.change === change).length,
    }),
  }),
});

builder.objectType("Difference", {
  description: "One thing that differs between two statements.",
  fields: (t) => ({
    change: t.expose("change", { type: Change, description: "What happened to it." }),
    severity: t.expose("severity", { type: Severity, description: "Its effect on a client." }),
    breaking: t.exposeBoolean("breaking", { description: "Whether it is an ERROR." }),
    path: t.exposeString("path", {
      description: "Where it is, by name: `rest.resource[Patient].searchParam[name].type`.",
    }),
    capability: t.exposeString("capability", {
      nullable: true,
      description: "The capability that differs; null for other fields.",
    }),
    left: t.exposeString("left", {
      nullable: true,
      description: "The left's value, or its verdict on the capability.",
    }),
    right: t.exposeString("right", {
      nullable: true,
      description: "The right's value, or its verdict on the capability.",
    }),
    message: t.exposeString("message", { description: "The difference in one sentence." }),
  }),
});
