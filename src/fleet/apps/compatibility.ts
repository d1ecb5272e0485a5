import {
  BEST_FIRST,
  byShape,
  Counter,
  type Fitted,
  type ShapeFitted,
  type Standing,
  type VerdictCounts,
} from "../../analysis/compatibility/counts.ts";
import type { Needs } from "../../analysis/compatibility/needs.ts";
import { atOnce, type Steps } from "../../analysis/steps.ts";
import { InputError } from "../../domain/errors.ts";
import { withPauses } from "../../domain/with-pauses.ts";
import { unreadCount } from "../query/aggregate.ts";
import { type Found, serversOf } from "../query/find.ts";
import { ORGANIZATIONS } from "../query/organizations.ts";
import { type FleetShape, shapesIn } from "../query/shapes.ts";
import type { ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import { fitsOf, MAX_VERDICTS } from "./fits.ts";
import type { KnownNeeds } from "./known-needs.ts";

interface FittedGroup extends Fitted {
  readonly group: ShapeGroup;
}

/** How far some servers meet some needs. It is worked out once for each group. */
export interface Compatibility {
  readonly needs: Needs;
  readonly found: Found;
  /** The groups that have a statement. */
  readonly fitted: readonly FittedGroup[];
  readonly unread: number;
  /** Of any group, even one that has come since. */
  standingOf(group: ShapeGroup): Standing;
}

export interface ShapeFit extends ShapeFitted<FittedGroup> {
  readonly shape: FleetShape;
}

/** `find` is called again after any pause, so that the counts are those of one moment. */
export async function compatibilityOf(
  view: View,
  needs: KnownNeeds,
  find: () => Found,
  allowUnknown: boolean,
): Promise<Compatibility> {
  const fits = fitsOf(view, needs, allowUnknown);
  function* fitAll(groups: Found["groups"]): Steps<FittedGroup[]> {
    const fitted: FittedGroup[] = [];
    for (const { group, count } of groups)
      if (group.shape) fitted.push({ group, count, fit: yield* fits.of(group) });
    return fitted;
  }

  let found = find();
  requireFewVerdicts(needs, found);
  if (found.groups.some(({ group }) => group.shape && !fits.has(group))) {
    await withPauses(fitAll(found.groups));
    found = find();
  }
  return {
    needs,
    found,
    fitted: atOnce(fitAll(found.groups)),
    unread: unreadCount(found),
    standingOf: (group) => group.shape && atOnce(fits.of(group)).verdict,
  };
}

function requireFewVerdicts({ texts }: Needs, { groups }: Found): void {
  if (texts.length * groups.length <= MAX_VERDICTS) return;
  throw new InputError(
    `${texts.length} needs on ${groups.length} shapes make over ${MAX_VERDICTS} verdicts. Give fewer needs, or narrow the servers with \`where\`.`,
    "LIMIT_EXCEEDED",
  );
}

const NOT_AMONG = BEST_FIRST.length;

/** Prepare the index `ORGANIZATIONS` first. */
export function countOrganizations({ found, standingOf }: Compatibility): VerdictCounts {
  // A country has some 60,000 organizations, so each server's standing is looked up by its slot.
  const ranks = new Int8Array(found.indexes.servers.length).fill(NOT_AMONG);
  for (const each of found.groups) {
    const rank = BEST_FIRST.indexOf(standingOf(each.group));
    for (const { slot } of serversOf({ ...found, groups: [each] })) ranks[slot] = rank;
  }
  const counter = new Counter();
  for (const mentions of found.indexes.get(ORGANIZATIONS).mentions()) {
    let best = NOT_AMONG;
    for (const { slot } of mentions) best = Math.min(best, ranks[slot] ?? NOT_AMONG);
    if (best !== NOT_AMONG) counter.add(BEST_FIRST[best]);
  }
  return counter.counts;
}

/** Those that meet the most first, and then the commonest. Prepare the index `SHAPES` first. */
export function shapeFitsOf(view: View, { fitted }: Compatibility): ShapeFit[] {
  const shapes = shapesIn(view);
  return byShape(fitted, ({ group }) => group.shapeId ?? "").flatMap((each) => {
    const shape = shapes.get(each.shapeId);
    return shape ? { ...each, shape } : [];
  });
}
