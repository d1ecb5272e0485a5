import { type Answer, answer, type Verdict, verdictOf } from "../../capability/answer.ts";
import { splitCanonical } from "../../capability/codes.ts";
import type { GuidePart, Part, Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { questionOf } from "../../capability/parts.ts";
import { absent, matchVersion } from "../../capability/rules/ruling.ts";
import type { Shape } from "../../statement/model.ts";
import { otherNamesOf } from "./by-name.ts";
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
  return verdictOnPart(candidate, bestOf(candidate, choicesOf(candidate, demand)));
}

export function answerOnDemand(candidate: Candidate, demand: Demand): Answer {
  const choices = choicesOf(candidate, demand);
  const found = answerOnPart(candidate, bestOf(candidate, choices));
  if (choices.length === 1) return found;
  const all = choices.map(({ text }) => text).join(", ");
  return { ...found, reason: `${found.reason} Any one of ${all} will do.` };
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
    ? answerOnGuideUrl(candidate.shape, part)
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

function answerOnGuideUrl(shape: Shape, { id, version, text }: GuidePart): Answer {
  const verdicts = shape.implementationGuides
    .map(({ value }) => splitCanonical(value))
    .filter(({ url }) => url === id)
    .map((listed) => (version ? matchVersion(version, listed.version) : "YES"));
  const evidence = [{ path: "implementationGuide" }];
  if (verdicts.includes("YES")) {
    return {
      capability: text,
      verdict: "YES",
      reason: "It is listed in implementationGuide.",
      evidence,
    };
  }
  if (verdicts.includes("UNKNOWN")) {
    const reason = "It is listed in implementationGuide, without that exact version.";
    return { capability: text, verdict: "UNKNOWN", reason, evidence };
  }
  const { verdict, grounds } = absent(shape, () => ["It is not listed in implementationGuide."]);
  return { capability: text, verdict, reason: grounds()[0], evidence };
}
