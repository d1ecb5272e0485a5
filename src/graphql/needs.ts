import { memo } from "../capability/memo.ts";
import type { GivenNeeds, Reduced } from "../fleet/apps/given-needs.ts";
import { builder } from "./builder.ts";
import type { Context } from "./context.ts";
import { ConformanceFilter } from "./server-filter.ts";

export const Needs = builder.inputType("Needs", {
  description: "What an app, or a guide, needs of a server. Give exactly one field.",
  isOneOf: true,
  fields: (t) => ({
    capabilities: t.stringList({ description: "Capability expressions, or whole requests." }),
    document: t.string({
      description:
        "A list, a HAR file, a Postman collection, or any other form that `capgraph app` reads. Only its expressions are kept.",
    }),
    app: t.string({ description: "The name of a stored app." }),
    requirement: t.field({
      type: ConformanceFilter,
      description: "What a loaded guide asks for. The verdict is that of `conformsTo`.",
    }),
  }),
});

export const NEEDS = {
  type: Needs,
  required: true,
  description: "What the app, or the guide, needs.",
} as const;

/** A document is read once for an operation, however many fields or events need it. */
const documentsIn = memo((_context: object) => new Map<string, Promise<Reduced>>());

/** Every query and subscription that takes Needs reads them through this. */
export function reduced(context: Pick<Context, "apps">, given: GivenNeeds): Promise<Reduced> {
  const { document } = given;
  if (document == null || Object.keys(given).length > 1) return context.apps.reduce(given);
  const reading = documentsIn(context).get(document) ?? context.apps.reduce(given);
  documentsIn(context).set(document, reading);
  return reading;
}
