import { decodeText } from "../../statement/decode.ts";
import { type DocumentLimits, hasGuessedEncoding, treeOf } from "../../statement/document.ts";
import { DocumentError } from "../../statement/errors.ts";
import { wrongDocument } from "../../statement/identify.ts";
import type { Statement } from "../../statement/model.ts";
import { statementFromTree } from "../../statement/parse.ts";
import { booleanOf, listOf, nodeOf, type TreeNode, textOf, textsOf } from "../../statement/tree.ts";

export interface RequirementDefinition {
  readonly kind: "REQUIREMENT";
  /** Its canonical URL, or else its id or name. */
  readonly url: string;
  readonly version?: string;
  readonly statement: Statement;
  /** As it was given; a Bundle's entry as JSON. */
  readonly text: string;
}

/** All that is kept of a StructureDefinition. */
export interface ProfileDefinition {
  readonly kind: "PROFILE";
  readonly url: string;
  readonly version?: string;
  readonly name?: string;
  readonly title?: string;
  readonly resource?: string;
  /** What it constrains, with a `|version` if it gives one. */
  readonly base?: string;
}

interface OperationDefinition {
  readonly kind: "OPERATION";
  readonly url: string;
  readonly version?: string;
  readonly system: boolean;
  readonly types: readonly string[];
}

export type Definition = RequirementDefinition | ProfileDefinition | OperationDefinition;

export interface DefinitionsRead {
  readonly definitions: Definition[];
  /** One for each entry of a Bundle that could not be read, and for a guessed encoding. */
  readonly faults: string[];
}

/** A document that is sound, but of another kind. Folders and packages are full of them. */
export class NotDefinitionsError extends DocumentError {}

const GUESSED_ENCODING = "Its encoding was guessed, so names may be garbled. Save it as UTF-8.";

type Read = (resource: TreeNode, text: () => string) => Definition;

const READERS = new Map<string | undefined, Read>([
  ["capabilitystatement", readRequirement],
  ["conformance", readRequirement],
  ["structuredefinition", readProfile],
  ["operationdefinition", readOperation],
]);

/**
 * Reads one definition, or those in a Bundle, whose other resources are passed over.
 * @throws {DocumentError} if the document is malformed or holds none.
 */
export function readDefinitions(
  input: Uint8Array | string,
  limits?: DocumentLimits,
): DefinitionsRead {
  const tree = treeOf(input, limits);
  const root = Array.isArray(tree) ? undefined : nodeOf(tree);
  const read = READERS.get(typeOf(root));
  const faults = root && hasGuessedEncoding(root) ? [GUESSED_ENCODING] : [];
  if (root && read) return { definitions: [read(root, () => decodeText(input))], faults };
  if (root && typeOf(root) === "bundle") return readBundle(root, faults);
  const wanted = "a CapabilityStatement, StructureDefinition or OperationDefinition";
  const remedy = "Give one of these, or a Bundle of them.";
  throw new NotDefinitionsError(wrongDocument(tree, wanted, remedy).message);
}

function readBundle(bundle: TreeNode, faults: string[]): DefinitionsRead {
  const definitions: Definition[] = [];
  for (const [at, entry] of listOf(bundle.entry).entries()) {
    try {
      const resource = nodeOf(nodeOf(entry)?.resource);
      if (!resource || !typeOf(resource))
        throw new DocumentError("It has no resource with a resourceType. Add one.");
      const read = READERS.get(typeOf(resource));
      if (read) definitions.push(read(resource, () => JSON.stringify(resource)));
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      faults.push(`Entry ${at + 1} is skipped. ${error.message}`);
    }
  }
  if (definitions.length + faults.length > 0) return { definitions, faults };
  throw new NotDefinitionsError(
    "The Bundle holds no CapabilityStatement, StructureDefinition or OperationDefinition. Check that it is the right one.",
  );
}

function readRequirement(resource: TreeNode, text: () => string): RequirementDefinition {
  const statement = statementFromTree(resource);
  const url = statement.url ?? statement.resourceId ?? statement.name;
  if (!url) throw new DocumentError("The statement has no url, id or name to go by. Add one.");
  return { kind: "REQUIREMENT", url, version: statement.version, statement, text: text() };
}

function readProfile(resource: TreeNode): ProfileDefinition {
  const isOfResource = (textOf(resource.kind) ?? "resource") === "resource";
  const isNewType = textOf(resource.derivation) === "specialization";
  return detached({
    kind: "PROFILE",
    ...canonicalOf(resource, "StructureDefinition"),
    name: textOf(resource.name),
    title: textOf(resource.title),
    resource: isOfResource ? textOf(resource.type) : undefined,
    base: isNewType ? undefined : textOf(resource.baseDefinition),
  });
}

function readOperation(resource: TreeNode): OperationDefinition {
  const isOnNoType = booleanOf(resource.type) === false && booleanOf(resource.instance) === false;
  return detached({
    kind: "OPERATION",
    ...canonicalOf(resource, "OperationDefinition"),
    system: booleanOf(resource.system) ?? false,
    types: isOnNoType ? [] : textsOf(resource.resource),
  });
}

function canonicalOf(resource: TreeNode, type: string): { url: string; version?: string } {
  const url = textOf(resource.url);
  if (!url) throw new DocumentError(`The ${type} has no url. Add its canonical URL.`);
  return { url, version: textOf(resource.version) };
}

function typeOf(resource: TreeNode | undefined): string | undefined {
  return textOf(resource?.resourceType)?.toLowerCase();
}

/** A string that was cut from a large document would keep all of it in memory. */
function detached<T extends Definition>(definition: T): T {
  return structuredClone(definition);
}
