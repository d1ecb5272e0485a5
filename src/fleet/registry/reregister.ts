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
  if (isSameRegistration(current.registration, registration)) return false;
  forgetIfMoved(draft, current.registration, draft.change(current, registration));
  return true;
}

/** As they would be stored. A list can be very long, and is compared soonest as text. */
export function isSameRegistration(a: Registration, b: Registration): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof Registration)[];
  return fields.every((field) => {
    if (a[field] === b[field]) return true;
    const [left, right] = [a, b].map((each) => JSON.stringify(each[field] ?? null)) as [
      string,
      string,
    ];
    if (left.length !== right.length) return false;
    return left === right || isDeepStrictEqual(JSON.parse(left), JSON.parse(right));
  });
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
