import { ExpressionError, type Question } from "../../capability/expression.ts";
import { parseEach } from "../../capability/parse.ts";
import type { AppNeeds } from "../../domain/app.ts";
import { InputError } from "../../domain/errors.ts";
import type { NeedsReading } from "../../needs/read.ts";
import { DocumentError } from "../../statement/errors.ts";
import { type GivenTerms, termsOf } from "../query/conformance.ts";
import type { Parser } from "../statements/parsing/parser.ts";

/** Exactly one is given. */
export interface GivenNeeds {
  readonly capabilities?: readonly string[] | null;
  readonly document?: string | null;
  readonly app?: string | null;
  readonly requirement?: (GivenTerms & { readonly requirement: string }) | null;
}

/** An app is looked up at each use, so that a subscription follows its changes. */
export type NeedsRef = AppNeeds | { readonly app: string };

export interface Reduced {
  readonly needs: NeedsRef;
  readonly skipped: NeedsReading["skipped"];
}

/** Lets go of all that is no expression, such as ids, search values and a document's tokens. */
export async function reduceNeeds(
  given: GivenNeeds,
  parse: (expression: string) => Question,
  parser: Pick<Parser, "readNeeds">,
): Promise<Reduced> {
  // A compiled query does not enforce `@oneOf` on its variables.
  if (Object.keys(given).length !== 1 || Object.values(given)[0] == null)
    throw new InputError("Give exactly one field of the needs.", "BAD_USER_INPUT", ["needs"]);
  if (given.document == null) return { needs: printed(refOf(given), parse), skipped: [] };
  const { needs, skipped } = await parser.readNeeds(given.document).catch((error) => {
    if (!(error instanceof DocumentError)) throw error;
    throw new InputError(error.message, "BAD_USER_INPUT", ["needs", "document"]);
  });
  return { needs: { capabilities: needs }, skipped };
}

/** Of needs that are not in a document. Their expressions are still as they were written. */
export function refOf({ app, requirement, capabilities }: GivenNeeds): NeedsRef {
  if (app != null) return { app: app.trim() };
  if (!requirement) return { capabilities: capabilities ?? [] };
  return { requirement: { requirement: requirement.requirement, ...termsOf(requirement) } };
}

/** With each expression once, in its printed form, which has no id or search value. */
export function printed<Ref extends NeedsRef>(
  needs: Ref,
  parse: (expression: string) => Question,
): Ref | AppNeeds {
  if (!("capabilities" in needs)) return needs;
  const refusal = (message: string): InputError =>
    new InputError(message, "BAD_USER_INPUT", ["needs", "capabilities"]);
  if (needs.capabilities.length === 0)
    throw refusal("Give at least one capability, such as Patient.read or GET Observation?patient.");
  try {
    const texts = parseEach(needs.capabilities, parse).map(({ text }) => text);
    return { capabilities: [...new Set(texts)] };
  } catch (error) {
    throw error instanceof ExpressionError ? refusal(error.message) : error;
  }
}
