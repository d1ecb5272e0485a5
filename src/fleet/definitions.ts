import { isDeepStrictEqual } from "node:util";
import {
  type DefinitionIndex,
  indexDefinitions,
  keyOf,
} from "../capability/definitions/definition-index.ts";
import {
  type Definition,
  type DefinitionsRead,
  type RequirementDefinition,
  readDefinitions,
} from "../capability/definitions/read.ts";
import type { Knowledge } from "../capability/knowledge.ts";
import type { OnError } from "../domain/errors.ts";
import { InputError } from "../domain/errors.ts";
import { fingerprint } from "../domain/fingerprint.ts";
import type { DocumentLimits } from "../statement/document.ts";
import { DocumentError, quoted, snippet } from "../statement/errors.ts";
import type { Ledger } from "./state/ledger.ts";
import type { View } from "./state/view.ts";
import { STORED_LIMITS } from "./statements/parsing/parse-document.ts";
import { type LoadedStatement, loadStatement } from "./statements/statements.ts";

/** The configuration's definitions and the stored ones. Any change gives the view new knowledge. */
export interface Definitions {
  readonly index: DefinitionIndex;
  requirements(): LoadedStatement[];
  /** By `Statement.id`, or by resource id, canonical URL or name with an optional `|version`. */
  findRequirement(reference: string): LoadedStatement | undefined;
  /** @throws {InputError} where `findRequirement` finds none. */
  requirement(reference: string): LoadedStatement;
  /** Stores a document, and says how many of its definitions are now in use. */
  load(document: string): Promise<{ loaded: number; faults: InputError[] }>;
}

const MAX_NAMED = 10;

export function createDefinitions(parts: {
  view: View;
  ledger: Ledger;
  /** What is known before any definition is loaded. */
  knowledge: Knowledge;
  configured: readonly Definition[];
  limits: DocumentLimits;
  onError: OnError;
}): Definitions {
  const { view, ledger, knowledge, limits, onError } = parts;
  const configured = new Map(parts.configured.map((each) => [keyOf(each), each]));
  const stored = new Map<string, Definition>();
  const statements = new WeakMap<RequirementDefinition, LoadedStatement>();
  let index = indexDefinitions([], knowledge);

  function learn(): void {
    index = indexDefinitions([...stored.values(), ...configured.values()], knowledge);
    view.learn(index.knowledge);
  }

  function statementOf(definition: RequirementDefinition): LoadedStatement {
    const loaded =
      statements.get(definition) ??
      loadStatement({ body: definition.text }, STORED_LIMITS, definition.statement);
    statements.set(definition, loaded);
    return loaded;
  }

  function findRequirement(reference: string): LoadedStatement | undefined {
    const [only, another] = index.requirementsCalled(reference);
    if (only) return another ? undefined : statementOf(only);
    return index.requirements.map(statementOf).find(({ id }) => id === reference.trim());
  }

  function isOverridden(definition: Definition): boolean {
    const own = configured.get(keyOf(definition));
    return own !== undefined && !isSame(own, definition);
  }

  if (configured.size > 0) learn();
  ledger.onUpdate(({ definitions: documents }) => {
    for (const json of documents.values()) {
      try {
        const { definitions } = readDefinitions(JSON.parse(json).document, STORED_LIMITS);
        for (const definition of definitions) stored.set(keyOf(definition), definition);
      } catch (error) {
        onError(error);
      }
    }
    if (documents.size > 0) learn();
  });

  return {
    get index() {
      return index;
    },
    requirements: () => index.requirements.map(statementOf),
    findRequirement,
    requirement(reference) {
      const found = findRequirement(reference);
      if (!found) throw notFound(reference, index);
      return found;
    },
    async load(document) {
      const { definitions, faults } = readGiven(document, limits);
      const usable = definitions.filter((each) => !isOverridden(each));
      const refusals = definitions.filter(isOverridden).map(belongsToConfiguration);
      await ledger.commit((draft) => {
        if (usable.every((each) => isSame(each, stored.get(keyOf(each))))) return;
        draft.addDefinition(fingerprint(document), JSON.stringify({ document }));
      });
      return { loaded: usable.length, faults: [...faults, ...refusals].map(badDocument) };
    },
  };
}

function readGiven(document: string, limits: DocumentLimits): DefinitionsRead {
  try {
    return readDefinitions(document, limits);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { definitions: [], faults: [error.message] };
  }
}

function isSame(a: Definition, b: Definition | undefined): boolean {
  if (a.kind === "REQUIREMENT" && b?.kind === "REQUIREMENT")
    return isDeepStrictEqual(a.statement, b.statement);
  return isDeepStrictEqual(a, b);
}

function badDocument(message: string): InputError {
  return new InputError(message, "BAD_USER_INPUT", ["document"]);
}

function belongsToConfiguration({ url, version }: Definition): string {
  return `${versioned(url, version)} belongs to the configuration. Change it there, or give this one another version.`;
}

function notFound(reference: string, index: DefinitionIndex): InputError {
  const asked = quoted(reference, 200);
  const rivals = index.requirementsCalled(reference);
  if (rivals.length > 1) {
    const urls = listed(rivals.map(({ url, version }) => versioned(url, version)));
    return new InputError(
      `Several requirement statements are called ${asked}. Give one of ${urls}.`,
    );
  }
  const names = index.requirements.map(({ statement, url, version }) =>
    versioned(statement.name ?? url, version),
  );
  return new InputError(
    `No requirement statement ${asked} is loaded. Loaded: ${listed(names) || "none"}. ` +
      "Load more with --definitions or loadDefinitions.",
    "NOT_FOUND",
  );
}

function versioned(name: string, version: string | undefined): string {
  return snippet(version ? `${name}|${version}` : name, 200);
}

function listed(names: readonly string[]): string {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return names.slice(0, MAX_NAMED).join(", ") + more;
}
