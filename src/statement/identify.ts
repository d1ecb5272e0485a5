import { DocumentError, quoted } from "./errors.ts";
import { isNode, nodeOf, nodesOf, type TreeNode, textOf } from "./tree.ts";

const SMART_KEYS = ["authorization_endpoint", "token_endpoint", "capabilities"];

/** The error for a tree that is not what was wanted: it says what came instead. */
export function wrongDocument(tree: unknown, wanted: string, remedy: string): DocumentError {
  return new DocumentError(`Expected ${wanted}, but found ${describe(tree)}. ${remedy}`);
}

export function looksLikeSmart(tree: TreeNode): boolean {
  if (tree.resourceType !== undefined) return false;
  const present = SMART_KEYS.filter((key) => textOf(tree[key]) !== undefined);
  return present.length > 0 || Array.isArray(tree.capabilities);
}

function describe(tree: unknown): string {
  if (Array.isArray(tree)) return "a list";
  if (!isNode(tree)) return "a single value";
  const type = textOf(tree.resourceType);
  if (type === "OperationOutcome") return `an OperationOutcome${saying(outcomeText(tree))}`;
  if (type && /^[A-Z][A-Za-z]{1,50}$/.test(type)) {
    return `${/^[AEIO]/.test(type) ? "an" : "a"} ${type}`;
  }
  if (type) return `a document of type ${quoted(type)}`;
  if (looksLikeSmart(tree)) return "a SMART configuration";
  if (tree.openapi ?? tree.swagger) return "an OpenAPI description";
  const [key] = Object.keys(tree);
  if (key === undefined) return "an empty object";
  const error = textOf(tree.error_description ?? tree.message ?? tree.error);
  if (error) return `a message${saying(error)}`;
  return `an object with no resourceType, whose first key is ${quoted(key)}`;
}

function outcomeText(outcome: TreeNode): string | undefined {
  const [issue] = nodesOf(outcome.issue);
  const details = textOf(nodeOf(issue?.details)?.text) ?? textOf(issue?.details);
  return details ?? textOf(issue?.diagnostics) ?? textOf(issue?.code);
}

function saying(text: string | undefined): string {
  return text ? ` that says ${quoted(text, 120)}` : "";
}
