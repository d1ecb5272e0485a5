import { brotliDecompressSync } from "node:zlib";
import type { RevisionRef, ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../state/draft.ts";
import { isSmartUnanswered } from "./ask-for-smart.ts";
import type { AttemptParts } from "./attempt.ts";
import { flapsAfter } from "./flapping.ts";
import type { ChangeKind } from "./parsing/classify-change.ts";
import type { ParsedDocument } from "./parsing/parse-document.ts";

/** FIRST_SMART: nothing has changed, but the SMART document has been read for the first time. */
export type Change = ChangeKind | "FIRST_SMART";

/** Against the newest revision rather than the last read, so that small steps cannot hide a change. */
export async function changeSinceRevision(
  { documents, comparisons }: Pick<AttemptParts, "documents" | "comparisons">,
  { key, registration, state }: ServerRecord,
  { summary, packed }: ParsedDocument,
): Promise<Change> {
  const { revision } = state;
  if (!revision || revision.documentId === summary.documentId) return "SAME";
  const current = await documents.openNew({ ...packed, baseUrl: registration.baseUrl });
  const previous = { serverKey: key, id: revision.documentId };
  if (!summary.smartHash || !isSmartUnanswered(state))
    return comparisons.classify(previous, current);
  const { smart } = await documents.open(previous);
  const change = await comparisons.classify(previous, { ...current, smart });
  return change === "SAME" ? "FIRST_SMART" : change;
}

/** Makes a statement the server's current one. The first is a revision; a change is an event too. */
export function adopt(
  draft: Draft,
  server: ServerRecord,
  parsed: ParsedDocument,
  change: Change,
): ServerRecord {
  const { key: serverKey, registration, state } = server;
  const { summary, shape, packed } = parsed;
  const id = summary.documentId;
  draft.addShape(summary.shapeId, () => brotliDecompressSync(shape).toString());
  draft.addDocument(
    { serverKey, id, ...packed, baseUrl: registration.baseUrl },
    state.summary?.documentId,
  );
  const previous = state.revision;
  const isEvent = previous && (change === "CHANGED" || change === "BREAKING");
  const flaps = isEvent ? flapsAfter(state, summary, draft.at) : undefined;
  const revision = { ...revisionAfter(draft, server, summary, change), ...flaps };
  const next = draft.setState(server, {
    summary,
    revision,
    fetch: state.fetch,
    health: state.health,
  });
  if (isEvent) {
    draft.emit(server, next, {
      kind: "CAPABILITIES",
      previousDocumentId: previous.documentId,
      documentId: id,
      breaking: change === "BREAKING",
      flapping: flaps?.flappedAt === undefined ? undefined : true,
    });
  }
  return next;
}

function revisionAfter(
  draft: Draft,
  server: ServerRecord,
  { documentId, smartProblem }: ParsedDocument["summary"],
  change: Change,
): RevisionRef {
  const previous = server.state.revision;
  if (previous && change === "SAME") return previous;
  if (previous?.awaitsSmart && change === "FIRST_SMART")
    return draft.completeRevision(previous.id, documentId);
  const revision = draft.addRevision(server, documentId);
  return !previous && smartProblem ? { ...revision, awaitsSmart: true } : revision;
}
