import { isDeepStrictEqual } from "node:util";
import type { Registration } from "../../domain/registration.ts";
import { NEW_STATE, type ServerRecord } from "../../domain/server.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { readShapes } from "../../store/changes.ts";
import { readDropped } from "../../store/servers.ts";
import type { Draft } from "../state/draft.ts";

/** Makes the configuration's servers be exactly these, and reads the files among them. Gives warnings. */
export async function applyConfigured(
  fleet: Fleet,
  wanted: readonly Registration[],
): Promise<string[]> {
  const { view, store, ledger } = fleet;
  const warnings: string[] = [];
  const ids = new Set(wanted.map(({ id }) => id));
  const dropped = (await store.read(readDropped)).filter(({ registration }) =>
    ids.has(registration.id),
  );
  const returning = new Map(dropped.map((record) => [record.registration.id, record]));
  const shapes = await store.read((db) =>
    readShapes(
      db,
      dropped.flatMap(({ state }) => state.summary?.shapeId ?? []),
    ),
  );

  await ledger.commit((draft) => {
    for (const server of view.byId.values()) {
      if (server.registration.managedBy === "CONFIGURATION" && !ids.has(server.registration.id))
        draft.remove(server);
    }
    for (const [id, json] of shapes) draft.addShape(id, json);
    for (const registration of wanted) {
      const rival = rivalOf(draft, registration);
      if (rival) {
        warnings.push(
          `The configured server ${registration.id} is left out: ${rival.id} was registered through the API with the same ${rival.id === registration.id ? "id" : "URL"}. Remove that one, or give both the same id and URL.`,
        );
        continue;
      }
      const current = draft.get(registration.id);
      const before = returning.get(registration.id);
      if (current) reregister(draft, current, registration);
      else if (before) forgetIfMoved(draft, before.registration, draft.add(registration, before));
      else draft.add(registration);
    }
  });
  for (const { id, file } of wanted) {
    const server = view.byId.get(id);
    if (file && server?.registration.file) await fleet.reader.read(server);
  }
  return warnings;
}

/** Another server that the API registered, which would be lost if this one took its place. */
function rivalOf(draft: Draft, { id, baseUrl }: Registration): Registration | undefined {
  return [draft.get(id), draft.getByUrl(baseUrl ?? "")]
    .map((record) => record?.registration)
    .find((other) => other?.managedBy === "API" && (other.id !== id || other.baseUrl !== baseUrl));
}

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
function forgetIfMoved(draft: Draft, before: Registration, server: ServerRecord): void {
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
