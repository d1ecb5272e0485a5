import type { Revision } from "../../domain/server.ts";
import { countRevisions, readRevision, readRevisions } from "../../store/revisions.ts";
import type { Store } from "../../store/store.ts";

/** Each server's statement at its first read and after each change. */
export interface Revisions {
  find(id: number): Promise<Revision | undefined>;
  /** Newest first. */
  page(serverKey: number, range: { before?: number; limit: number }): Promise<Revision[]>;
  count(serverKey: number): Promise<number>;
}

export function createRevisions(store: Store): Revisions {
  return {
    find: (id) => store.read((db) => readRevision(db, id)),
    page: (serverKey, range) => store.read((db) => readRevisions(db, serverKey, range)),
    count: (serverKey) => store.read((db) => countRevisions(db, serverKey)),
  };
}
