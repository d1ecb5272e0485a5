import { memo } from "../capability/memo.ts";
import { InputError } from "../domain/errors.ts";
import type { StatementSource as Source } from "../fleet/statement-source.ts";
import type { StatementHandle } from "../fleet/statements/statements.ts";
import { builder } from "./builder.ts";
import type { Context } from "./context.ts";

/** Each is read once for an operation, however many fields name it. */
const documentsIn = memo((_context: object) => new Map<string, Promise<StatementHandle>>());
const urlsIn = memo((_context: object) => new Map<string, Promise<StatementHandle>>());

/** Every field that takes a StatementSource reads it through this. */
export async function sourceOf(
  context: Pick<Context, "caller" | "resolveSource">,
  source: Source,
): Promise<StatementHandle> {
  if (source.url != null && context.caller.stranger) {
    throw new InputError(
      "Fetching a URL needs a token with the read scope. Send one, or give the statement as `document`.",
      "UNAUTHENTICATED",
    );
  }
  const { url, document } = source;
  const text = url ?? document;
  if (text == null || Object.keys(source).length > 1) return context.resolveSource(source);
  const known = (url == null ? documentsIn : urlsIn)(context);
  const reading = known.get(text) ?? context.resolveSource(source);
  known.set(text, reading);
  return reading;
}

/** A subscription asks again for each event. */
export function forgetUrls(context: object): void {
  urlsIn(context).clear();
}

export const StatementSource = builder.inputType("StatementSource", {
  description: "Where a statement comes from. Give exactly one field.",
  isOneOf: true,
  fields: (t) => ({
    server: t.id({ description: "A registered server's id." }),
    revision: t.id({ description: "The id of one of a server's `revisions`." }),
    url: t.string({
      description: "A base URL, fetched on demand through the cache and the address guard.",
    }),
    document: t.string({ description: "The statement itself, as JSON, XML or YAML text." }),
    requirement: t.string({
      description:
        "A loaded requirement statement: its `Statement.id`, or its resource id, canonical URL or name, each with an optional `|version`. The newest if none is given.",
    }),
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
    resolve: (_root, { source }, context) => sourceOf(context, source),
  }),
);
