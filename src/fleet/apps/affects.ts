import { worsened } from "../../analysis/compatibility/fit.ts";
import type { Answer } from "../../capability/answer.ts";
import type { EventOf, FilterableServer } from "../../domain/event.ts";
import { withPauses } from "../../domain/with-pauses.ts";
import { groupKeyOf, ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import type { PastShapes } from "../statements/past-shapes.ts";
import type { Apps, NeedsRef } from "./apps.ts";

/** The needs whose verdict a change made worse, each with its new answer. */
export type Affects = (
  event: EventOf<"CAPABILITIES">,
  needs: NeedsRef,
) => Promise<readonly Answer[]>;

export function createAffects(
  view: Pick<View, "knowledge">,
  apps: Pick<Apps, "resolve">,
  pastShapes: PastShapes,
): Affects {
  return async ({ serverKey, before, after, previousDocumentId, documentId }, given) => {
    const needs = apps.resolve(given);
    const { knowledge } = view;
    const declared = after?.registration.declared ?? [];
    // A server that was given a new URL has no shape before its first read there.
    const keyOf = (side: FilterableServer | undefined, id: string): string =>
      side?.state.summary ? groupKeyOf(side.state.summary, declared) : `${serverKey} ${id}`;
    const groupOf = async (side: FilterableServer | undefined, id: string): Promise<ShapeGroup> => {
      const shape = await pastShapes.ofRevision(side?.state.summary, { serverKey, id });
      return new ShapeGroup(shape, declared, knowledge);
    };

    const [from, to] = [keyOf(before, previousDocumentId), keyOf(after, documentId)];
    if (from === to) return [];
    const key = JSON.stringify([from, to]);
    const known = needs.affects.get(key);
    if (known) return known;
    const [was, is] = [await groupOf(before, previousDocumentId), await groupOf(after, documentId)];
    const answers = await withPauses(worsened(needs, was, is));
    needs.affects.set(key, answers);
    return answers;
  };
}
