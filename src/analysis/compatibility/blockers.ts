import type { Answer } from "../../capability/answer.ts";
import { memo } from "../../capability/memo.ts";
import type { Steps } from "../steps.ts";
import type { Fitted } from "./counts.ts";
import type { Fit } from "./fit.ts";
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
  /** The answer of the servers that it brings nearest to YES, and of those the commonest. */
  readonly example: Answer;
}

/** Servers that have the same blockers, and those of them that are still in their way. */
interface Blocked {
  /** Of the largest group among them. */
  readonly fit: Fit;
  count: number;
  readonly left: Set<string>;
}

interface Score {
  readonly capability: string;
  gains: number;
  /** The servers that still have it in their way. */
  helps: number;
}

/** Each is the one that gains the most servers, once those before it are gone. */
export function* rankBlockers(
  needs: Needs,
  fitted: readonly Fitted[],
  limit: number,
): Steps<Blocker[]> {
  let blocked = yield* blockedOf(fitted.toSorted((a, b) => b.count - a.count));
  const blockers: Blocker[] = [];
  let unlocks = 0;
  while (blockers.length < limit && blocked.length > 0) {
    const { capability, gains: freed } = yield* nextOf(blocked);
    const { fit } = blocked
      .filter(({ left }) => left.has(capability))
      .reduce((a, b) => ((a.left.size - b.left.size || b.count - a.count) > 0 ? b : a));
    const gains = needs.unresolvedImports.length > 0 && !fit.isMet("UNKNOWN") ? 0 : freed;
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

const keyOf = memo(({ blockers }: Fit) => [...blockers].join("\n"));

/** In an order that does not depend on that of the servers, since it breaks ties. */
function* blockedOf(fitted: readonly Fitted[]): Steps<Blocked[]> {
  const byKey = new Map<string, Blocked>();
  for (const { fit, count } of fitted) {
    if (fit.blockers.size === 0) continue;
    const key = keyOf(fit);
    const blocked = byKey.get(key) ?? { fit, count: 0, left: new Set(fit.blockers) };
    blocked.count += count;
    byKey.set(key, blocked);
    yield;
  }
  return [...byKey.keys()].sort().map((key) => byKey.get(key) as Blocked);
}

/** Where no one blocker gains a server, it works towards many servers that are a few blockers away. */
function* nextOf(blocked: readonly Blocked[]): Steps<Score> {
  const promiseOf = ({ count, left }: Blocked): number => count / left.size ** 2;
  const near = blocked.filter(({ left }) => left.size === 1);
  const goals =
    near.length > 0 ? near : [blocked.reduce((a, b) => (promiseOf(b) > promiseOf(a) ? b : a))];
  const scores: Score[] = [];
  for (const capability of new Set(goals.flatMap(({ left }) => [...left]))) {
    const score = { capability, gains: 0, helps: 0 };
    for (const { left, count } of blocked) {
      if (!left.has(capability)) continue;
      score.helps += count;
      if (left.size === 1) score.gains += count;
    }
    scores.push(score);
    yield;
  }
  return scores.reduce((a, b) => ((b.gains - a.gains || b.helps - a.helps) > 0 ? b : a));
}

function* countLacking(fitted: readonly Fitted[], capability: string): Steps<number> {
  let lacking = 0;
  for (const { fit, count } of fitted) {
    if (!fit.isMet(fit.judgement.verdictOn(capability))) lacking += count;
    yield;
  }
  return lacking;
}
