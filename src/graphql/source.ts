import { resolveSource } from "../fleet/statement-source.ts";
import { builder } from "./builder.ts";

export const StatementSource = builder.inputType("StatementSource", {
  description: "Where a statement comes from. Give exactly one field.",
  isOneOf: true,
  fields: (t) => ({
    server: t.id({ description: "A registered server's id." }),
    url: t.string({
      description: "A base URL, fetched on demand through the cache and the address guard.",
    }),
    document: t.string({ description: "The statement itself, as JSON, XML or YAML text." }),
  }),
});

builder.queryField("statement", (t) =>
  t.field({
    type: "Statement",
    nullable: true,
    description:
      "Any statement, registered or not. One that cannot be read gives null, and an error whose `extensions.code` is a FetchErrorCode.",
    args: {
      source: t.arg({ type: StatementSource, required: true, description: "Where to get it." }),
    },
    resolve: (_root, { source }, { fleet }) => resolveSource(fleet, source),
  }),
);
