import {
  type Answer,
  answer,
  answerFrom,
  type Verdict,
  verdictOf,
} from "../../capability/answer.ts";
import { splitCanonical } from "../../capability/codes.ts";
import type { GuidePart, Part, Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { questionOf } from "../../capability/parts.ts";
import {
  absent,
  type Grounds,
  matchVersion,
  type Ruling,
  unknown,
  yes,
} from "../../capability/rules/ruling.ts";
import type { Shape } from "../../statement/model.ts";
import { otherNamesOf } from "./by-name.ts";
import { obstacleTo } from "./searches.ts";
import type { Demand } from "./stated.ts";

/** What is being checked: a statement, or a registered server with its claims. */
export interface Candidate {
  readonly shape: Shape | undefined;
  verdict(question: Question): Verdict;
  answer(question: Question): Answer;
}

export function candidateOf(shape: Shape, knowledge: Knowledge): Candidate {
  return {
    shape,
    verdict: (question) => verdictOf(shape, question, knowledge),
    answer: (question) => answer(shape, question, knowledge),
  };
}

export function verdictOnDemand(candidate: Candidate, demand: Demand): Verdict {
  const verdict = verdictOnPart(candidate, bestOf(candidate, choicesOf(candidate, demand)));
  return obstacleAfter(verdict, candidate, demand)?.verdict ?? verdict;
}

export function answerOnDemand(candidate: Candidate, demand: Demand): Answer {
  const choices = choicesOf(candidate, demand);
  const found = answerOnPart(candidate, bestOf(candidate, choices));
  const obstacle = obstacleAfter(found.verdict, candidate, demand);
  if (obstacle) return answerFrom(found.capability, [obstacle]);
  if (choices.length === 1) return found;
  const all = choices.map(({ text }) => text).join(", ");
  return { ...found, reason: `${found.reason} Any one of ${all} will do.` };
}

function obstacleAfter(verdict: Verdict, { shape }: Candidate, demand: Demand): Ruling | undefined {
  return verdict === "YES" && shape ? obstacleTo(shape, demand) : undefined;
}

function choicesOf({ shape }: Candidate, demand: Demand): Demand["anyOf"] {
  const others = shape ? otherNamesOf(shape, demand) : [];
  return others.length > 0 ? [...demand.anyOf, ...others] : demand.anyOf;
}

/** The alternative that the candidate comes closest to. */
function bestOf(candidate: Candidate, anyOf: Demand["anyOf"]): Part {
  if (anyOf.length === 1) return anyOf[0];
  const first = (verdict: Verdict): Part | undefined =>
    anyOf.find((part) => verdictOnPart(candidate, part) === verdict);
  return first("YES") ?? first("UNKNOWN") ?? anyOf[0];
}

function answerOnPart(candidate: Candidate, part: Part): Answer {
  return candidate.shape && isGuideUrl(part)
    ? answerFrom(part.text, [ruleOnGuideUrl(candidate.shape, part)])
    : candidate.answer(questionOf(part));
}

export function verdictOnPart(candidate: Candidate, part: Part): Verdict {
  return isGuideUrl(part)
    ? answerOnPart(candidate, part).verdict
    : candidate.verdict(questionOf(part));
}

/** A guide that has no id goes by its URL, which only a statement's own list of guides can show. */
function isGuideUrl(part: Part): part is GuidePart {
  return part.kind === "GUIDE" && /[:/]/.test(part.id);
}

function ruleOnGuideUrl(shape: Shape, { id, version }: GuidePart): Ruling {
  const verdicts = shape.implementationGuides
    .map(({ value }) => splitCanonical(value))
    .filter(({ url }) => url === id)
    .map((listed) => (version ? matchVersion(version, listed.version) : "YES"));
  const said = (reason: string) => (): Grounds => [reason, "implementationGuide"];
  if (verdicts.includes("YES")) return yes(said("It is listed in implementationGuide."));
  return verdicts.includes("UNKNOWN")
    ? unknown(said("It is listed in implementationGuide, without that exact version."))
    : absent(shape, said("It is not listed in implementationGuide."));
}
