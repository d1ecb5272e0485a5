import type { ServerRecord } from "../store/records.ts";
import type { Digest } from "./digest.ts";
import type { Draft } from "./draft.ts";

/** Makes a statement the server's current one. */
export function adopt(draft: Draft, server: ServerRecord, digest: Digest): ServerRecord {
  const { key: serverKey, registration, state } = server;
  const { reading, compressed: body, smart } = digest;
  const id = reading.documentId;
  draft.addSet(reading.setId, digest.setJson);
  draft.addDocument(
    { serverKey, id, body, smart, baseUrl: registration.baseUrl },
    state.reading?.documentId,
  );
  const revision = state.revision ?? draft.addRevision(server, id);
  return draft.setState(server, { ...state, reading, revision });
}
