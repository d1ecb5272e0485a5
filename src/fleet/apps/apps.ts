import { ExpressionError, type Question } from "../../capability/expression.ts";
import { parseEach } from "../../capability/parse.ts";
import { ABOUT_APP_NAME, APP_NAME, type App, type AppNeeds } from "../../domain/app.ts";
import { InputError } from "../../domain/errors.ts";
import type { NeedsReading } from "../../needs/read.ts";
import { DocumentError, quoted, snippet } from "../../statement/errors.ts";
import { type GivenTerms, type QueryParts, termsOf } from "../query/conformance.ts";
import type { Ledger } from "../state/ledger.ts";
import type { Parser } from "../statements/parsing/parser.ts";
import { type KnownNeeds, knownNeedsOf } from "./known-needs.ts";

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

export interface ListedApp extends App {
  readonly managedBy: "API" | "CONFIGURATION";
}

/** The stored apps and those of the configuration, and the needs that a client gives. */
export interface Apps {
  /** By name. */
  list(): ListedApp[];
  /** Lets go of all that is no expression, such as ids, search values and a document's tokens. */
  reduce(given: GivenNeeds): Promise<Reduced>;
  /** @throws {InputError} if there is no such app or requirement. */
  resolve(needs: NeedsRef): KnownNeeds;
  /** Takes the place of any stored app of that name. */
  save(name: string, given: GivenNeeds): Promise<ListedApp>;
  remove(name: string): Promise<void>;
}

interface Parts extends QueryParts {
  readonly ledger: Ledger;
  readonly parser: Pick<Parser, "readNeeds">;
  readonly configured: readonly App[];
}

const MAX_APPS = 1000;
const MAX_NAMED = 10;

export function createApps(parts: Parts): Apps {
  const { view, ledger, parser } = parts;
  const configured = new Map(parts.configured.map((app) => [app.name, app]));

  function list(): ListedApp[] {
    const stored = [...view.apps.values()].filter(({ name }) => !configured.has(name));
    return [
      ...parts.configured.map((app) => ({ ...app, managedBy: "CONFIGURATION" as const })),
      ...stored.map((app) => ({ ...app, managedBy: "API" as const })),
    ].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  function notFound(name: string, path: readonly string[]): InputError {
    const names = list().map((app) => snippet(app.name));
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
    const known =
      names.length > 0 ? ` The apps are ${names.slice(0, MAX_NAMED).join(", ")}${more}.` : "";
    const message = `No app is called ${quoted(name)}.${known} Store one with saveApp or \`capgraph app FILE --save NAME\`, or give it under \`apps\` in the configuration.`;
    return new InputError(message, "NOT_FOUND", path);
  }

  function needsOf(needs: NeedsRef): AppNeeds {
    if (!("app" in needs)) return needs;
    const app = configured.get(needs.app) ?? view.apps.get(needs.app);
    if (!app) throw notFound(needs.app, ["needs", "app"]);
    return app.needs;
  }

  async function reduce(given: GivenNeeds): Promise<Reduced> {
    requireOne(given);
    if (given.document == null)
      return { needs: printed(refOf(given), view.verdicts.parse), skipped: [] };
    const { needs, skipped } = await parser.readNeeds(given.document).catch((error) => {
      if (!(error instanceof DocumentError)) throw error;
      throw new InputError(error.message, "BAD_USER_INPUT", ["needs", "document"]);
    });
    return { needs: { capabilities: needs }, skipped };
  }

  function requireChangeable(name: string): void {
    if (!configured.has(name)) return;
    const message = `The app ${quoted(name)} belongs to the configuration. Change it there, or choose another name.`;
    throw new InputError(message, "MANAGED_BY_CONFIGURATION", ["name"]);
  }

  return {
    list,
    reduce,
    resolve: (needs) => knownNeedsOf(parts, needsOf(needs)),
    async save(givenName, given) {
      const name = givenName.trim();
      if (!APP_NAME.test(name)) throw new InputError(ABOUT_APP_NAME, "BAD_USER_INPUT", ["name"]);
      requireChangeable(name);
      const app = { name, needs: needsOf((await reduce(given)).needs) };
      // A requirement that is not loaded is refused now, and not at each use.
      knownNeedsOf(parts, app.needs);
      await ledger.commit((draft) => {
        if (!draft.getApp(name) && view.apps.size >= MAX_APPS) {
          const message = `${MAX_APPS} apps are stored, which is the most. Remove one first.`;
          throw new InputError(message, "LIMIT_EXCEEDED", ["name"]);
        }
        draft.setApp(name, app);
      });
      return { ...app, managedBy: "API" };
    },
    async remove(givenName) {
      const name = givenName.trim();
      requireChangeable(name);
      await ledger.commit((draft) => {
        if (!draft.getApp(name)) throw notFound(name, ["name"]);
        draft.setApp(name, undefined);
      });
    },
  };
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

/** A compiled query does not enforce `@oneOf` on its variables. */
function requireOne(given: GivenNeeds): void {
  const values = Object.values(given);
  if (values.length === 1 && values[0] != null) return;
  throw new InputError("Give exactly one field of the needs.", "BAD_USER_INPUT", ["needs"]);
}
