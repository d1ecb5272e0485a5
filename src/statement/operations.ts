import { quoted } from "./errors.ts";
import { hasExtensions, readExpectation, readOtherExtensions } from "./extensions.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { distinctMarked, distinctOperations } from "./merge.ts";
import type { Marked, Operation } from "./model.ts";
import {
  asElement,
  forgive,
  forgiveMissing,
  type Reader,
  readList,
  readReference,
  readRequired,
  readText,
} from "./reader.ts";
import { isNode, type TreeNode, textOf } from "./tree.ts";

const INTERACTION_CODE =
  /^(v?read|update|patch|delete|create|validate|transaction|batch|(history|search)(-\w+)?)$/i;

/** The interactions and operations of a `rest` entry or a resource. */
export function readActions(
  reader: Reader,
  node: TreeNode,
): { interactions: readonly Marked[]; operations: readonly Operation[] } {
  const interactions = [...readList(reader, node.interaction, "interaction", readInteraction)];
  const operations = readList(reader, node.operation, "operation", (_, item) => {
    if (!isDstu1Interaction(item)) return readOperation(reader, item);
    const interaction = readInteraction(reader, item);
    if (interaction) interactions.push(interaction);
    return undefined;
  });
  const queries = readList(reader, node.query, "query", readOperation);
  return {
    interactions: distinctMarked(interactions),
    operations: distinctOperations(queries.length > 0 ? [...operations, ...queries] : operations),
  };
}

/** DSTU1 lists interactions under `operation`, by `code`. */
export function isDstu1Interaction(item: unknown): boolean {
  if (!isNode(item) || item.name !== undefined || item.definition !== undefined) return false;
  return INTERACTION_CODE.test(textOf(item.code) ?? "");
}

function readInteraction(reader: Reader, item: unknown): Marked | undefined {
  const node = withKnownKeys(reader, asElement(reader, item, "code"), KEYS.interaction);
  const code = readRequired(reader, node.code, "code");
  if (code === undefined) return undefined;
  const documentation = readText(reader, node.documentation, "documentation");
  if (!documentation && !hasExtensions(node) && node._code === undefined) return { value: code };
  return {
    value: code,
    documentation,
    expectation: readExpectation(reader, node) ?? readExpectation(reader, node._code),
    otherExtensions: readOtherExtensions(reader, node),
  };
}

function readOperation(reader: Reader, item: unknown): Operation | undefined {
  const node = withKnownKeys(reader, asElement(reader, item, "name"), KEYS.operation);
  const definition = readReference(reader, node.definition, "definition");
  const written = readRequired(reader, node.name, "name");
  const name = (written ?? textOf(node.code) ?? nameIn(definition))?.replace(/^\$+\s*/, "");
  if (!name) return written ? forgiveMissing(reader, "name") : undefined;
  if (written?.startsWith("$")) {
    const message = `Found ${quoted(written)}. Leave out the $, which belongs only in the URL.`;
    forgive(reader, "dollar-in-operation-name", "name", message);
  }
  return {
    name,
    definition,
    documentation: readText(reader, node.documentation, "documentation"),
    expectation: readExpectation(reader, node) ?? readExpectation(reader, node._name),
    otherExtensions: readOtherExtensions(reader, node),
  };
}

/** `…/OperationDefinition/Patient-everything|4.0.1` names `everything`. */
function nameIn(definition: string | undefined): string | undefined {
  const id = definition?.split("|")[0]?.split("/").at(-1);
  return id?.replace(/^[A-Z][A-Za-z]+-+/, "");
}
