import { type Answer, combine, type Verdict } from "../../capability/answer.ts";
import type { Candidate } from "../check/candidate.ts";
import type { Steps } from "../steps.ts";
import { type IsMet, isMetWith, type Judgement, type Needs } from "./needs.ts";

/** How far one server, or all that are like it, meets some needs. */
export interface Fit {
  readonly verdict: Verdict;
  readonly met: number;
  /** How many needs are asked of it. */
  readonly total: number;
  readonly unmet: readonly string[];
  /** Without all of these it is YES, unless a guide's import is missing. */
  readonly blockers: ReadonlySet<string>;
  readonly judgement: Judgement;
  readonly isMet: IsMet;
}

/** A blocker takes several verdicts to find, so fewer make a step. */
const BLOCKERS_IN_A_STEP = 32;

export function* fitOf(candidate: Candidate, needs: Needs, allowUnknown: boolean): Steps<Fit> {
  const isMet = isMetWith(allowUnknown);
  const judgement = yield* needs.judge(candidate);
  const asked = judgement.verdicts.filter((verdict) => verdict !== undefined);
  const unmet = needs.texts.filter((_text, at) => !isMet(judgement.verdicts[at]));
  const blockers = new Set<string>();
  for (const [at, need] of unmet.entries()) {
    for (const blocker of judgement.blockersOf(need, isMet)) blockers.add(blocker);
    if (at % BLOCKERS_IN_A_STEP === 0) yield;
  }
  const worst = combine(needs.unresolvedImports.length > 0 ? [...asked, "UNKNOWN"] : asked);
  const verdict = isMet(worst) ? "YES" : worst;
  const total = asked.length;
  return {
    verdict,
    met: total - unmet.length,
    total,
    unmet,
    blockers,
    judgement,
    isMet,
  };
}

export function missingIn({ unmet, judgement }: Fit): Answer[] {
  return unmet.map((need) => judgement.answerOn(need));
}

const RANKS = { NO: 0, UNKNOWN: 1, YES: 2 } as const;

/** The needs whose verdict is worse for `after` than for `before`, each with its new answer. */
export function* worsened(needs: Needs, before: Candidate, after: Candidate): Steps<Answer[]> {
  const was = yield* needs.judge(before);
  const is = yield* needs.judge(after);
  const rank = ({ verdicts }: Judgement, at: number): number => RANKS[verdicts[at] ?? "YES"];
  return needs.texts.filter((_text, at) => rank(is, at) < rank(was, at)).map(is.answerOn);
}
