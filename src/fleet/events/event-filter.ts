import { LRUCache } from "lru-cache";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { EventKind, FleetEvent, Subject } from "../../domain/server.ts";
import type { CapabilitySet } from "../../statement/model.ts";
import { readSets } from "../../store/changes.ts";
import type { Store } from "../../store/store.ts";
import type { Fleet } from "../fleet.ts";
import { allOf, judgesOf, type ServerFilter, serverTestOf } from "../query/filter.ts";
import { Cohort } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";

export interface EventFilter {
  readonly where?: ServerFilter | null;
  readonly kinds?: readonly EventKind[] | null;
  readonly breakingOnly?: boolean | null;
}

export type EventTest = (event: FleetEvent) => Promise<boolean>;
export type SetLoader = (id: string) => Promise<CapabilitySet | undefined>;

/**
 * An event passes if its server passed just before it or just after it, so that a subscriber hears
 * of the change that takes a server out of its filter.
 */
export function eventTestOf(fleet: Fleet, { where, kinds, breakingOnly }: EventFilter): EventTest {
  const { view } = fleet;
  const test = serverTestOf(where ?? {});
  // These cohorts are outside the table of verdicts, so the judges last until definitions change.
  const judgesUnder = memo((_knowledge: Knowledge) => judgesOf(where ?? {}, fleet));
  const hasJudges = judgesUnder(view.knowledge).length > 0;

  async function passes(subject: Subject | undefined): Promise<boolean> {
    if (!subject || (test && !test(subject))) return false;
    if (!hasJudges) return true;
    const { registration, state } = subject;
    const set = state.reading && (await fleet.loadSet(state.reading.setId));
    const cohort = new Cohort(set, registration.declared ?? [], view.knowledge);
    return allOf(judgesUnder(view.knowledge))(cohort) === "YES";
  }

  return async (event) => {
    if (kinds?.length && !kinds.includes(event.kind)) return false;
    if (breakingOnly && event.kind === "CAPABILITIES" && !event.breaking) return false;
    return (await passes(event.after)) || passes(event.before);
  };
}

/** Finds a capability set, even one that no server has any longer. */
export function createSetLoader(store: Store, view: View): SetLoader {
  const retired = new LRUCache<string, CapabilitySet>({
    max: 20,
    ignoreFetchAbort: true,
    async fetchMethod(id) {
      const json = (await store.read((db) => readSets(db, [id]))).get(id);
      return json === undefined ? undefined : JSON.parse(json);
    },
  });
  return async (id) => view.sets.get(id) ?? retired.fetch(id);
}
