import { LRUCache } from "lru-cache";
import { Counter, type Standing, type VerdictCounts } from "../../analysis/compatibility/counts.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { groupBy, memo } from "../../capability/memo.ts";
import { DAY_MS, dayOf } from "../../domain/days.ts";
import { InputError, type OnError } from "../../domain/errors.ts";
import { createPause } from "../../domain/pause.ts";
import type { ShapeRef } from "../../domain/server.ts";
import { StoreError } from "../../store/errors.ts";
import type { Server } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import { keyOfPast, type Past, type PastShapes } from "../statements/past-shapes.ts";
import type { RecentRevisions } from "../statements/recent-revisions.ts";
import { type Found, serversOf } from "./find.ts";

export interface AdoptionPoint {
  readonly at: number;
  readonly counts: VerdictCounts;
}

/** How these servers answered at the end of each past day, and how they do now. The oldest first. */
export type Adoption = (found: Found, capability: string, days: number) => Promise<AdoptionPoint[]>;

interface Parts {
  readonly view: View;
  readonly recentRevisions: RecentRevisions;
  readonly pastShapes: PastShapes;
  readonly onError: OnError;
}

const MAX_DAYS = 366;

/** The servers of a wave all left one shape, which is then asked once. */
const pastVerdictsUnder = memo(
  (_knowledge: Knowledge) =>
    new LRUCache<string, Verdict>({
      maxSize: 4_000_000,
      sizeCalculation: (_verdict, key) => key.length + 100,
    }),
);

export function createAdoption(parts: Parts): Adoption {
  const { view, recentRevisions } = parts;
  return async (found, capability, days) => {
    if (days < 0 || days > MAX_DAYS) throw new InputError(`Give from 0 to ${MAX_DAYS} days.`);
    const question = view.verdicts.parse(capability);
    const today = dayOf(Date.now());
    const revisions = await recentRevisions((today - days + 1) * DAY_MS);

    const counter = new Counter();
    const standings = new Map<Server, Standing>();
    const test = view.verdicts.testFor(question);
    for (const server of serversOf(found)) {
      const standing = server.group.shape && test(server.group);
      standings.set(server, standing);
      counter.add(standing);
    }
    const points = [{ at: Date.now(), counts: { ...counter.counts } }];

    function change(server: Server, standing: Standing): void {
      counter.add(standings.get(server), -1);
      counter.add(standing);
      standings.set(server, standing);
    }
    const pause = createPause();
    async function goBack(server: Server, documentId: string, shape?: ShapeRef): Promise<void> {
      const {
        key: serverKey,
        registration: { declared = [] },
      } = server;
      change(
        server,
        await pastStanding(parts, { serverKey, documentId, shape, declared }, question),
      );
      await pause();
    }

    // One that was given a new URL has no statement until it is read there, but it had one before.
    for (const [server, standing] of standings) {
      const documentId = standing ? undefined : server.state.revision?.documentId;
      if (documentId) await goBack(server, documentId);
    }
    // From now, back through each day's revisions to what came before them.
    const byDay = groupBy(revisions, ({ seenAt }) => Math.min(dayOf(seenAt), today));
    for (let day = today; day > today - days; day--) {
      for (const { serverKey, previousDocumentId, previousShape } of byDay.get(day)?.reverse() ??
        []) {
        const server = view.byKey.get(serverKey);
        if (!server || !standings.has(server)) continue;
        if (previousDocumentId) await goBack(server, previousDocumentId, previousShape);
        else change(server, undefined);
      }
      points.push({ at: day * DAY_MS - 1, counts: { ...counter.counts } });
    }
    return points.reverse();
  };
}

/** A stored statement that can no longer be read counts as none, and fails no other server. */
async function pastStanding(
  { view, pastShapes, onError }: Parts,
  past: Past,
  question: Question,
): Promise<Standing> {
  const verdicts = pastVerdictsUnder(view.knowledge);
  const key = `${question.text}\n${keyOfPast(past)}`;
  try {
    const verdict = verdicts.get(key) ?? (await pastShapes.groupOf(past)).verdict(question);
    verdicts.set(key, verdict);
    return verdict;
  } catch (error) {
    // With a cause, it is the database that failed, and not this one statement.
    if (error instanceof StoreError && error.cause) throw error;
    onError(error);
    return undefined;
  }
}
