import { LRUCache } from "lru-cache";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { EventKind, FilterableServer, LogEntry } from "../../domain/event.ts";
import { atAddress } from "../../statement/address.ts";
import type { Shape } from "../../statement/model.ts";
import { readShapes } from "../../store/changes.ts";
import type { Store } from "../../store/store.ts";
import type { QueryParts } from "../query/conformance.ts";
import { allOf, groupTestsOf, type ServerFilter, serverTestOf } from "../query/filter.ts";
import { ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";

export interface EventFilter {
  readonly where?: ServerFilter | null;
  readonly kinds?: readonly EventKind[] | null;
  readonly breakingOnly?: boolean | null;
}

type EventTest = (event: LogEntry) => Promise<boolean>;
export type EventTestOf = (filter: EventFilter) => EventTest;
type ShapeLoader = (id: string) => Promise<Shape | undefined>;

export function createEventTestOf(parts: QueryParts, store: Store): EventTestOf {
  const loadShape = createShapeLoader(store, parts.view);
  return (filter) => eventTestOf(parts, loadShape, filter);
}

/**
 * An event passes if its server passed just before it or just after it, so that a subscriber hears
 * of the change that takes a server out of its filter.
 */
function eventTestOf(
  parts: QueryParts,
  loadShape: ShapeLoader,
  { where, kinds, breakingOnly }: EventFilter,
): EventTest {
  const { view } = parts;
  const test = serverTestOf(where ?? {});
  // These groups are outside the table of verdicts, so the tests last until definitions change.
  const groupTestsUnder = memo((_knowledge: Knowledge) => groupTestsOf(parts, where ?? {}));
  const hasGroupTests = groupTestsUnder(view.knowledge).length > 0;

  async function passes(server: FilterableServer | undefined): Promise<boolean> {
    if (!server || (test && !test(server))) return false;
    if (!hasGroupTests) return true;
    const { registration, state } = server;
    const shape = state.summary && (await loadShape(state.summary.shapeId));
    const group = new ShapeGroup(
      atAddress(shape, state.summary?.address),
      registration.declared ?? [],
      view.knowledge,
    );
    return allOf(groupTestsUnder(view.knowledge))(group) === "YES";
  }

  return async (event) => {
    const kind = event.kind === "NOTICE" ? "HEALTH" : event.kind;
    if (kinds?.length && !kinds.includes(kind)) return false;
    if (event.kind === "NOTICE" && event.notice === "OUTAGE_ENDED") return true;
    if (breakingOnly && event.kind === "CAPABILITIES" && !event.breaking) return false;
    return (await passes(event.after)) || passes(event.before);
  };
}

/** Finds a shape, even one that no server has any longer. */
function createShapeLoader(store: Store, view: View): ShapeLoader {
  const retired = new LRUCache<string, Shape>({
    max: 20,
    ignoreFetchAbort: true,
    async fetchMethod(id) {
      const json = (await store.read((db) => readShapes(db, [id]))).get(id);
      return json === undefined ? undefined : JSON.parse(json);
    },
  });
  return async (id) => view.shapes.get(id) ?? retired.fetch(id);
}
