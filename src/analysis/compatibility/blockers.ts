import type { Answer } from "../../capability/answer.ts";
import type { Steps } from "../steps.ts";
import type { Fitted } from "./counts.ts";
import type { Needs } from "./needs.ts";

export interface Blocker {
  /** The smallest thing that is missing: `Observation?code`, not the whole search. */
  readonly capability: string;
  /** The needs that ask for it. */
  readonly needs: readonly string[];
  /** The servers with a statement where it is not met. */
  readonly blocks: number;
  /** The servers that become YES without it and those before it. */
  readonly unlocks: number;
  /** Those of them that those before it did not unlock. */
  readonly gains: number;
  /** The answer of the commonest servers that lack it. */
  readonly example: Answer;
}

/** Servers that are not YES yet, and what still stands in their way. */
interface Blocked extends Fitted {
  readonly left: Set<string>;
}

interface Score {
  gains: number;
  /** A server with two blockers left counts a half towards each. */
  progress: number;
}

/** Each is the one that gains the most servers, once those before it are gone. */
export function* rankBlockers(
  needs: Needs,
  fitted: readonly Fitted[],
  limit: number,
): Steps<Blocker[]> {
  let blocked: Blocked[] = fitted
    .filter(({ fit }) => fit.blockers.length > 0)
    .map(({ fit, count }) => ({ fit, count, left: new Set(fit.blockers) }))
    .sort((a, b) => b.count - a.count);
  const blockers: Blocker[] = [];
  let unlocks = 0;
  while (blockers.length < limit && blocked.length > 0) {
    const [capability, score] = bestOf(yield* scoresOf(blocked));
    const { fit } = blocked.find(({ left }) => left.has(capability)) as Blocked;
    const gains = needs.unresolvedImports.length > 0 && !fit.isMet("UNKNOWN") ? 0 : score.gains;
    unlocks += gains;
    blockers.push({
      capability,
      needs: needs.askingFor(capability),
      blocks: yield* countLacking(fitted, capability),
      unlocks,
      gains,
      example: fit.judgement.answerOn(capability),
    });
    for (const { left } of blocked) left.delete(capability);
    blocked = blocked.filter(({ left }) => left.size > 0);
  }
  return blockers;
}

function* scoresOf(blocked: readonly Blocked[]): Steps<Map<string, Score>> {
  const scores = new Map<string, Score>();
  for (const { left, count } of blocked) {
    for (const capability of left) {
      let score = scores.get(capability);
      if (!score) {
        score = { gains: 0, progress: 0 };
        scores.set(capability, score);
      }
      if (left.size === 1) score.gains += count;
      score.progress += count / left.size;
    }
    yield;
  }
  return scores;
}

/** Where no one thing gains more than another, the one that brings the most servers nearer. */
function bestOf(scores: ReadonlyMap<string, Score>): [string, Score] {
  // Rounded, so that the order in which fractions were added up decides nothing.
  const progressOf = ({ progress }: Score): number => Math.round(progress * 1e6);
  return [...scores].reduce((best, other) => {
    const lead = other[1].gains - best[1].gains || progressOf(other[1]) - progressOf(best[1]);
    return lead > 0 || (lead === 0 && other[0] < best[0]) ? other : best;
  });
}

function* countLacking(fitted: readonly Fitted[], capability: string): Steps<number> {
  let lacking = 0;
  for (const { fit, count } of fitted) {
    if (!fit.isMet(fit.judgement.verdictOn(capability))) lacking += count;
    yield;
  }
  return lacking;
}
