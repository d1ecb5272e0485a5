import { brotliDecompressSync } from "node:zlib";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../state/draft.ts";
import type { AttemptParts } from "./attempt.ts";
import type { ChangeKind } from "./parsing/classify-change.ts";
import type { ParsedDocument } from "./parsing/parse-document.ts";

/** Against the newest revision rather than the last read, so that small steps cannot hide a change. */
export async function changeSinceRevision(
  { documents, comparisons }: Pick<AttemptParts, "documents" | "comparisons">,
  { key, registration, state: { revision } }: ServerRecord,
  { summary, packed }: ParsedDocument,
): Promise<ChangeKind> {
  if (!revision || revision.documentId === summary.documentId) return "SAME";
  const current = await documents.openNew({ ...packed, baseUrl: registration.baseUrl });
  return comparisons.classify({ serverKey: key, id: revision.documentId }, current);
}

/** Makes a statement the server's current one. The first is a revision; a change is an event too. */
export function adopt(
  draft: Draft,
  server: ServerRecord,
  parsed: ParsedDocument,
  change: ChangeKind,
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
  const revision = previous && change === "SAME" ? previous : draft.addRevision(server, id);
  const next = draft.setState(server, {
    summary,
    revision,
    fetch: state.fetch,
    health: state.health,
  });
  if (previous && (change === "CHANGED" || change === "BREAKING")) {
    draft.emit(server, next, {
      kind: "CAPABILITIES",
      previousDocumentId: previous.documentId,
      documentId: id,
      breaking: change === "BREAKING",
    });
  }
  return next;
}
