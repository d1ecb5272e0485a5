import { LRUCache } from "lru-cache";
import type { Candidate } from "../../analysis/check/candidate.ts";
import { type Fit, fitOf } from "../../analysis/compatibility/fit.ts";
import type { Steps } from "../../analysis/steps.ts";
import type { Answer } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import type { KnownNeeds } from "./known-needs.ts";

/** Each group's fit to one list of needs, worked out on first use. */
export interface Fits {
  has(group: ShapeGroup): boolean;
  of(group: ShapeGroup): Steps<Fit>;
}

/** In one query, and in the cache. Each group has one for each need. */
export const MAX_VERDICTS = 4_000_000;
/** What a fit takes by itself, and what a list of needs does beside its fits, in verdicts. */
const OVERHEAD = 100;
const MAX_ANSWER_BYTES = 8 * 2 ** 20;
const BYTES_OF_EVIDENCE = 200;

const cachesUnder = memo((_knowledge: Knowledge) => ({
  fits: new LRUCache<string, WeakMap<ShapeGroup, Fit>>({ maxSize: MAX_VERDICTS }),
  // To word the reasons for a page of shapes takes longer than all the rest of a query.
  answers: new LRUCache<string, Answer>({
    maxSize: MAX_ANSWER_BYTES,
    sizeCalculation: ({ reason, evidence }, key) =>
      key.length + reason.length + (evidence.length + 1) * BYTES_OF_EVIDENCE,
  }),
}));

export function fitsOf(view: View, needs: KnownNeeds, allowUnknown: boolean): Fits {
  const caches = cachesUnder(view.knowledge);
  const key = `${needs.key} ${allowUnknown}`;
  const known = caches.fits.get(key) ?? new WeakMap<ShapeGroup, Fit>();
  const size = (needs.texts.length + OVERHEAD) * (view.groups.length + OVERHEAD);
  caches.fits.set(key, known, { size: Math.min(size, MAX_VERDICTS) });
  return {
    has: (group) => known.has(group),
    *of(group) {
      const fit = known.get(group) ?? (yield* fitOf(candidateIn(view, group), needs, allowUnknown));
      known.set(group, fit);
      return fit;
    },
  };
}

/** Lists that have needs in common share the work on them. */
function candidateIn(view: View, group: ShapeGroup): Candidate {
  const { answers } = cachesUnder(view.knowledge);
  return {
    shape: group.shape,
    verdict: (question) => view.verdicts.testFor(question)(group),
    answer(question) {
      // A group that has left the view may be of earlier definitions.
      if (group.slot < 0) return group.answer(question);
      const key = `${question.text}\n${group.key}`;
      const answer = answers.get(key) ?? group.answer(question);
      answers.set(key, answer);
      return answer;
    },
  };
}
