import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { EventKind, FilterableServer, LogEntry } from "../../domain/event.ts";
import type { Affects } from "../apps/affects.ts";
import type { Apps } from "../apps/apps.ts";
import type { NeedsRef } from "../apps/given-needs.ts";
import type { QueryParts } from "../query/conformance.ts";
import { allOf, groupTestsOf, type ServerFilter, serverTestOf } from "../query/filter.ts";
import { ShapeGroup } from "../state/shape-group.ts";
import type { PastShapes } from "../statements/past-shapes.ts";

export interface EventFilter {
  readonly where?: ServerFilter | null;
  readonly kinds?: readonly EventKind[] | null;
  readonly breakingOnly?: boolean | null;
  /** Only changes of capabilities that make one of these needs worse. */
  readonly affecting?: NeedsRef;
}

type EventTest = (event: LogEntry) => Promise<boolean>;
export type EventTestOf = (filter: EventFilter) => EventTest;

interface Parts extends QueryParts {
  readonly pastShapes: PastShapes;
  readonly apps: Pick<Apps, "resolve">;
  readonly affects: Affects;
}

export function createEventTestOf(parts: Parts): EventTestOf {
  return (filter) => eventTestOf(parts, filter);
}

/**
 * An event passes if its server passed just before it or just after it, so that a subscriber hears
 * of the change that takes a server out of its filter.
 */
function eventTestOf(
  parts: Parts,
  { where, kinds, breakingOnly, affecting }: EventFilter,
): EventTest {
  const { view, pastShapes, apps, affects } = parts;
  // A name that is wrong is refused now, and not at the first change.
  if (affecting) apps.resolve(affecting);
  const test = serverTestOf(where ?? {});
  // These groups are outside the table of verdicts, so the tests last until definitions change.
  const groupTestsUnder = memo((_knowledge: Knowledge) => groupTestsOf(parts, where ?? {}));
  const hasGroupTests = groupTestsUnder(view.knowledge).length > 0;

  async function passes(server: FilterableServer | undefined): Promise<boolean> {
    if (!server || (test && !test(server))) return false;
    if (!hasGroupTests) return true;
    const { registration, state } = server;
    const shape = await pastShapes.find(state.summary);
    const group = new ShapeGroup(shape, registration.declared ?? [], view.knowledge);
    return allOf(groupTestsUnder(view.knowledge))(group) === "YES";
  }

  return async (event) => {
    const kind = event.kind === "NOTICE" ? "HEALTH" : event.kind;
    if (kinds?.length && !kinds.includes(kind)) return false;
    if (affecting && event.kind !== "CAPABILITIES") return false;
    if (event.kind === "NOTICE" && event.notice === "OUTAGE_ENDED") return true;
    if (breakingOnly && event.kind === "CAPABILITIES" && !event.breaking) return false;
    if (!(await passes(event.after)) && !(await passes(event.before))) return false;
    if (!affecting || event.kind !== "CAPABILITIES") return true;
    return (await affects(event, affecting)).length > 0;
  };
}
