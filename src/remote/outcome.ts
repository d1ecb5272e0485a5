import { readDocument } from "../statement/document.ts";
import { snippet } from "../statement/errors.ts";
import { nodeOf, nodesOf, type TreeNode, textOf } from "../statement/tree.ts";
import type { HttpResponse } from "./http.ts";
import { ifDocument } from "./if-document.ts";
import { redact } from "./redact.ts";

const MAX_LENGTH = 200;

/** What an answer's OperationOutcome says: one short line, without the secrets that we sent. */
export function outcomeWords({ body, secrets }: HttpResponse): string | undefined {
  const outcome = nodeOf(ifDocument(body, readDocument));
  if (textOf(outcome?.resourceType) !== "OperationOutcome") return undefined;
  const issues = nodesOf(outcome?.issue);
  const errors = issues.filter(({ severity }) => /^(fatal|error)$/.test(textOf(severity) ?? ""));
  const words = new Set((errors.length > 0 ? errors : issues).flatMap(wordsOf));
  return snippet(redact([...words].join("; "), secrets), MAX_LENGTH) || undefined;
}

/** DSTU1 gives `details` as a string. */
function wordsOf({ details, diagnostics }: TreeNode): string[] {
  const texts = [textOf(nodeOf(details)?.text) ?? textOf(details), textOf(diagnostics)];
  return texts.filter((text) => text !== undefined);
}
