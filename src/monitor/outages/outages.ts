import DataLoader from "dataloader";
import type { Outage } from "../../domain/outage.ts";
import type { View } from "../../fleet/state/view.ts";
import {
  countOutages,
  findOutages,
  type OutageRange,
  readMembers,
  readOutages,
} from "../../store/outages.ts";
import type { Store } from "../../store/store.ts";

/** The outages as a client reads them, open or ended. */
export interface Outages {
  /** Undefined once it is past retention. */
  get(id: number): Outage | Promise<Outage | undefined>;
  find(range: OutageRange): Promise<Outage[]>;
  count(open?: boolean): Promise<number>;
  /** Of those of its servers that are still registered. */
  serverIdsOf(outage: Outage): Promise<string[]>;
}

export function createOutages(view: View, store: Store): Outages {
  const ended = new DataLoader<number, Outage | undefined>(
    async (ids) => {
      const found = await store.read((db) => readOutages(db, [...new Set(ids)]));
      return ids.map((id) => found.get(id));
    },
    { cache: false },
  );
  return {
    get: (id) => view.outages.get(id) ?? ended.load(id),
    find: (range) => store.read((db) => findOutages(db, range)),
    count: (open) => store.read((db) => countOutages(db, open)),
    async serverIdsOf({ id }) {
      const keys = await store.read((db) => readMembers(db, id));
      return keys.flatMap((key) => view.byKey.get(key)?.registration.id ?? []);
    },
  };
}
