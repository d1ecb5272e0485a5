import { brotliDecompressSync } from "node:zlib";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../state/draft.ts";
import type { AttemptTools } from "./attempt.ts";
import type { Judgement } from "./parsing/classify-change.ts";
import type { Digest } from "./parsing/parse-document.ts";

/** Against the newest revision rather than the last read, so that small steps cannot hide a change. */
export async function judgeDigest(
  { statements, parser }: AttemptTools,
  { key, registration, state: { revision } }: ServerRecord,
  { reading, compressed, smart }: Digest,
): Promise<Judgement> {
  if (!revision || revision.documentId === reading.documentId) return "SAME";
  const previous = await statements.original({ serverKey: key, id: revision.documentId });
  const current = { body: brotliDecompressSync(compressed), smart, baseUrl: registration.baseUrl };
  return parser.judge(previous, current);
}

/** Makes a statement the server's current one. The first is a revision; a change is an event too. */
export function adopt(
  draft: Draft,
  server: ServerRecord,
  digest: Digest,
  judgement: Judgement,
): ServerRecord {
  const { key: serverKey, registration, state } = server;
  const { reading, compressed: body, smart } = digest;
  const id = reading.documentId;
  draft.addSet(reading.setId, digest.setJson);
  draft.addDocument(
    { serverKey, id, body, smart, baseUrl: registration.baseUrl },
    state.reading?.documentId,
  );
  const previous = state.revision;
  const revision = previous && judgement === "SAME" ? previous : draft.addRevision(server, id);
  const next = draft.setState(server, { ...state, reading, revision });
  if (previous && (judgement === "CHANGED" || judgement === "BREAKING")) {
    draft.emit(server, next, {
      kind: "CAPABILITIES",
      previousDocumentId: previous.documentId,
      documentId: id,
      breaking: judgement === "BREAKING",
    });
  }
  return next;
}
