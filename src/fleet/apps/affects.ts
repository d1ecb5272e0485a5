import { LRUCache } from "lru-cache";
import { worsened } from "../../analysis/compatibility/fit.ts";
import type { Answer } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { EventOf } from "../../domain/event.ts";
import { Gate } from "../../domain/gate.ts";
import { createPause } from "../../domain/pause.ts";
import { withPauses } from "../../domain/with-pauses.ts";
import type { View } from "../state/view.ts";
import { keyOfPast, type PastShapes } from "../statements/past-shapes.ts";
import type { Apps } from "./apps.ts";
import type { NeedsRef } from "./given-needs.ts";

/** The needs whose verdict a change made worse, each with its new answer. */
export type Affects = (
  event: EventOf<"CAPABILITIES">,
  needs: NeedsRef,
) => Promise<readonly Answer[]>;

const MAX_CACHED_ANSWERS = 20_000;

/** The servers of a wave all go from one shape to another, which is then judged once. */
const cacheUnder = memo(
  (_knowledge: Knowledge) =>
    new LRUCache<string, readonly Answer[]>({
      maxSize: MAX_CACHED_ANSWERS,
      sizeCalculation: ({ length }) => Math.min(length + 1, MAX_CACHED_ANSWERS),
    }),
);

export function createAffects(
  view: Pick<View, "knowledge">,
  apps: Pick<Apps, "resolve">,
  pastShapes: PastShapes,
): Affects {
  // One event wakes every subscriber at once, and together they would hold the event loop.
  const inTurn = new Gate(1);
  const pause = createPause();

  return async ({ serverKey, before, after, previousDocumentId, documentId }, given) => {
    const needs = apps.resolve(given);
    const cache = cacheUnder(view.knowledge);
    const declared = after?.registration.declared ?? [];
    const was = {
      serverKey,
      declared,
      documentId: previousDocumentId,
      shape: before?.state.summary,
    };
    const is = { serverKey, declared, documentId, shape: after?.state.summary };
    if (keyOfPast(was) === keyOfPast(is)) return [];
    const key = JSON.stringify([needs.key, keyOfPast(was), keyOfPast(is)]);

    async function judge(): Promise<readonly Answer[]> {
      await pause();
      const [from, to] = [await pastShapes.groupOf(was), await pastShapes.groupOf(is)];
      const answers = await withPauses(worsened(needs, from, to));
      cache.set(key, answers);
      return answers;
    }
    return cache.get(key) ?? inTurn.run(async () => cache.get(key) ?? judge());
  };
}
