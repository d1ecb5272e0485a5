import { LRUCache } from "lru-cache";
import { Counter, type Standing, type VerdictCounts } from "../../analysis/compatibility/counts.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import { InputError } from "../../domain/errors.ts";
import { createPause } from "../../domain/pause.ts";
import type { Revision } from "../../domain/server.ts";
import { groupKeyOf, ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import type { PastShapes } from "../statements/past-shapes.ts";
import { DAY_MS, dayOf, type RecentRevisions } from "../statements/recent-revisions.ts";
import { type Found, serversOf } from "./find.ts";

export interface AdoptionPoint {
  readonly at: number;
  readonly counts: VerdictCounts;
}

/** How these servers answered at the end of each past day, and how they do now. The oldest first. */
export type Adoption = (found: Found, capability: string, days: number) => Promise<AdoptionPoint[]>;

const MAX_DAYS = 366;

const pastVerdictsUnder = memo(
  (_knowledge: Knowledge) =>
    new LRUCache<string, Verdict>({
      maxSize: 4_000_000,
      sizeCalculation: (_verdict, key) => key.length + 100,
    }),
);

export function createAdoption(
  view: View,
  recentRevisions: RecentRevisions,
  pastShapes: PastShapes,
): Adoption {
  /** A wave of servers left the same shape, which is then asked once. */
  async function standingBefore(
    { serverKey, previousDocumentId, previousShape }: Revision,
    declared: readonly string[],
    question: Question,
  ): Promise<Verdict> {
    const { knowledge } = view;
    const key = `${question.text}\n${groupKeyOf(previousShape, declared)}`;
    const known = pastVerdictsUnder(knowledge).get(key);
    if (known) return known;
    const document = { serverKey, id: previousDocumentId as string };
    const shape = await pastShapes.ofRevision(previousShape, document);
    const verdict = new ShapeGroup(shape, declared, knowledge).verdict(question);
    pastVerdictsUnder(knowledge).set(key, verdict);
    return verdict;
  }

  return async (found, capability, days) => {
    if (days < 0 || days > MAX_DAYS) throw new InputError(`Give from 0 to ${MAX_DAYS} days.`);
    const question = view.verdicts.parse(capability);
    const today = dayOf(Date.now());
    const revisions = await recentRevisions((today - days + 1) * DAY_MS);

    const counter = new Counter();
    const test = view.verdicts.testFor(question);
    const standings = new Map<number, Standing>();
    for (const { key, group } of serversOf(found)) {
      const standing = group.shape && test(group);
      standings.set(key, standing);
      counter.add(standing);
    }
    const points = [{ at: Date.now(), counts: { ...counter.counts } }];

    // From now, back through each revision to what came before it.
    const pause = createPause();
    let next = revisions.length - 1;
    for (let day = today; day > today - days; day--) {
      for (; next >= 0 && (revisions[next] as Revision).seenAt >= day * DAY_MS; next--) {
        const revision = revisions[next] as Revision;
        const { serverKey, previousDocumentId } = revision;
        if (!standings.has(serverKey)) continue;
        let before: Standing;
        if (previousDocumentId) {
          const { declared = [] } = view.byKey.get(serverKey)?.registration ?? {};
          before = await standingBefore(revision, declared, question);
          await pause();
        }
        counter.add(standings.get(serverKey), -1);
        counter.add(before);
        standings.set(serverKey, before);
      }
      points.push({ at: day * DAY_MS - 1, counts: { ...counter.counts } });
    }
    return points.reverse();
  };
}
