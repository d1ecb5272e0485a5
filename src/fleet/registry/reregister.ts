import { isDeepStrictEqual } from "node:util";
import type { Registration } from "../../domain/registration.ts";
import { NEW_STATE, type ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../state/draft.ts";

/** Gives a server a new registration, if it differs. Returns whether it did. */
export function reregister(
  draft: Draft,
  current: ServerRecord,
  registration: Registration,
): boolean {
  const asStored = (value: Registration): unknown => JSON.parse(JSON.stringify(value));
  if (isDeepStrictEqual(asStored(current.registration), asStored(registration))) return false;
  forgetIfMoved(draft, current.registration, draft.change(current, registration));
  return true;
}

/** What was learnt at one address says nothing of another. The revisions stay, to compare with. */
export function forgetIfMoved(draft: Draft, before: Registration, server: ServerRecord): void {
  const { registration, state } = server;
  if (before.baseUrl !== registration.baseUrl) {
    const next = draft.setState(server, { ...NEW_STATE, revision: state.revision });
    const previous = state.health.status;
    if (previous === "UNKNOWN") return;
    draft.emit(server, next, {
      kind: "HEALTH",
      previous,
      current: "UNKNOWN",
      reason: "Its base URL was changed.",
    });
  } else if (before.credential !== registration.credential) {
    // A server may answer differently to another credential, so the tag and the back-off are void.
    draft.setState(server, { ...state, fetch: { fetchedAt: state.fetch.fetchedAt } });
  }
}
