import type { Answer, Verdict } from "../../capability/answer.ts";
import { OPPOSITE } from "../../capability/rules/ruling.ts";
import type { Expectation } from "../../statement/model.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import { bind, type ConformanceScope } from "./binding.ts";
import { type Candidate, verdictOnDemand } from "./candidate.ts";
import type { Demands } from "./demands.ts";
import { forbids, reaches } from "./strength.ts";

export type { ConformanceScope };

export interface Terms {
  readonly level: Expectation;
  readonly scope: ConformanceScope;
}

/** Its verdict is on the capability: YES fails an expectation that forbids. */
export interface ConformanceItem extends Answer {
  readonly resource?: string;
  readonly expectation: Expectation;
  /** The requirement gave no expectation. */
  readonly assumed: boolean;
}

/** The verdict of a check, without the cost of its report. It stops at the first NO. */
export function* verdictOn(candidate: Candidate, demands: Demands, terms: Terms): Steps<Verdict> {
  if (!candidate.shape) return "UNKNOWN";
  const binding = yield* bind(candidate, demands, terms.scope);
  let isSure = demands.unresolvedImports.length === 0;
  let count = 0;
  for (const demand of binding.demands) {
    if (++count % STEP_LENGTH === 0) yield;
    if (!reaches(demand.expectation, terms.level)) continue;
    const verdict = met(demand.expectation, verdictOnDemand(candidate, demand));
    if (verdict === "NO") return verdict;
    isSure &&= verdict === "YES";
  }
  const onSubject = yield* verdictOnSubject(candidate, demands);
  return onSubject === "YES" && !isSure ? "UNKNOWN" : onSubject;
}

/** Whether the candidate declares any of what the requirement is about. */
export function* verdictOnSubject(candidate: Candidate, demands: Demands): Steps<Verdict> {
  const { subject, unresolvedImports } = demands;
  // What it is about may be in the import that is missing.
  let best: Verdict = unresolvedImports.length > 0 ? "UNKNOWN" : "NO";
  for (const [at, demand] of subject.entries()) {
    const verdict = verdictOnDemand(candidate, demand);
    if (verdict === "YES") return verdict;
    if (verdict === "UNKNOWN") best = verdict;
    if ((at + 1) % STEP_LENGTH === 0) yield;
  }
  return subject.length > 0 ? best : "YES";
}

/** Whether an expectation is met, given the verdict on its capability. */
export function met(expectation: Expectation, verdict: Verdict): Verdict {
  return forbids(expectation) ? OPPOSITE[verdict] : verdict;
}
