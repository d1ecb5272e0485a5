import { BUILT_IN, type Knowledge } from "../capability/knowledge.ts";
import { DocumentError } from "../statement/errors.ts";
import type { Statement } from "../statement/model.ts";
import { statementFromTree } from "../statement/parse.ts";
import { isNode, nodeOf, type TreeNode, textOf } from "../statement/tree.ts";
import { type Entry, faultAt } from "./call.ts";
import { readCdsHooks } from "./cds-hooks.ts";
import { tallyClientStatement } from "./client-statement.ts";
import { readHar } from "./har.ts";
import { isHttpFile, readHttpFile } from "./http-file.ts";
import { readList } from "./list.ts";
import { readPostman } from "./postman.ts";
import { tallyEntries } from "./requests.ts";
import { type Source, sourceOf } from "./source.ts";
import { Tally } from "./tally.ts";
import { isExactType } from "./words.ts";

export { MAX_DOCUMENT_BYTES } from "./source.ts";
export { MAX_NEEDS } from "./tally.ts";

type NeedsForm = "list" | "har" | "postman" | "http" | "cds-hooks" | "client-statement";

export interface NeedsReading {
  readonly form: NeedsForm;
  /** Each distinct need once, in order, in its printed form. */
  readonly needs: readonly string[];
  /** What is no FHIR request, the commonest first. `value` is one of a fixed set of phrases. */
  readonly skipped: readonly { value: string; count: number }[];
}

const GIVE_A_FORM =
  "Give a list of requests or capability expressions, a HAR file, a Postman collection (2.0 or 2.1), " +
  "an .http file, a CDS Hooks discovery document with prefetch templates, or a client CapabilityStatement.";

/**
 * Reads what an app needs of a server. An `object` is JSON that is already parsed.
 * @throws {DocumentError} which quotes nothing of the document.
 */
export function readNeeds(
  input: string | Uint8Array | ArrayBuffer | object,
  knowledge: Knowledge = BUILT_IN,
): NeedsReading {
  try {
    const tally = new Tally();
    const form = readInto(tally, sourceOf(input), knowledge);
    const { needs, skipped } = tally;
    if (needs.length > 0) return { form, needs, skipped };
    const counts = skipped.map(({ value, count }) => `${value} (${count})`).join("; ");
    throw new DocumentError(
      `The document has no FHIR request or capability. ${counts && `These were skipped: ${counts}. `}${GIVE_A_FORM}`,
    );
  } finally {
    // The engine keeps the text that was last matched, as `RegExp.input`.
    /^/.test("");
  }
}

function readInto(tally: Tally, source: Source, knowledge: Knowledge): NeedsForm {
  const as = (form: NeedsForm, entries: readonly Entry[]): NeedsForm => {
    tallyEntries(entries, tally);
    return form;
  };
  if ("lines" in source) {
    const { lines } = source;
    return isHttpFile(lines)
      ? as("http", readHttpFile(lines))
      : as("list", readList(lines, "Line", knowledge));
  }
  const { tree } = source;
  if (Array.isArray(tree)) return as("list", readList(Array.from(tree, itemOf), "Item", knowledge));
  const root = isNode(tree) ? tree : {};
  const log = nodeOf(root.log);
  if (log?.entries) return as("har", readHar(log));
  const collection = nodeOf(root.collection) ?? root;
  if (collection.item && !root.resourceType) return as("postman", readPostman(collection));
  if (root.services) return as("cds-hooks", readCdsHooks(root));
  tallyClientStatement(statementIn(root), knowledge, tally);
  return "client-statement";
}

function itemOf(item: unknown, at: number): string {
  if (typeof item === "string") return item;
  throw faultAt({ unit: "Item", number: at + 1 }, `of the array is no string. ${GIVE_A_FORM}`);
}

function statementIn(root: TreeNode): Statement {
  try {
    return statementFromTree(root);
  } catch {
    // The parser's own error quotes what it found.
    throw new DocumentError(`The document is ${describe(root)}. ${GIVE_A_FORM}`);
  }
}

function describe(root: TreeNode): string {
  const type = textOf(root.resourceType) ?? "";
  if (isExactType(type)) return "a FHIR resource, but no CapabilityStatement that can be read";
  if (root.requests && root.order)
    return "a Postman collection of version 1, which Postman can export as 2.1";
  if (root._postman_variable_scope) return "a Postman environment, which has no requests";
  return root.openapi || root.swagger ? "an OpenAPI description" : "in no form that is read";
}
