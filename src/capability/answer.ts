import type { Shape } from "../statement/model.ts";
import type { Part, Question } from "./expression.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { ruleOnInclude } from "./rules/includes.ts";
import { ruleOnInteraction, ruleOnOperation, ruleOnResource } from "./rules/rest.ts";
import type { Ruling, Verdict } from "./rules/ruling.ts";
import { ruleOnCombination, ruleOnSearchFeature, ruleOnSearchParam } from "./rules/search.ts";
import {
  ruleOnCanonical,
  ruleOnFhir,
  ruleOnFormat,
  ruleOnGuide,
  ruleOnSecurity,
  ruleOnSmart,
} from "./rules/server.ts";

export type { Verdict };

export interface Answer {
  /** The question, in its canonical spelling. */
  readonly capability: string;
  readonly verdict: Verdict;
  readonly reason: string;
}

/** Whether a statement declares what is asked, with the reasons of the parts that decide it. */
export function answer(
  shape: Shape | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Answer {
  const capability = question.text;
  if (!shape)
    return { capability, verdict: "UNKNOWN", reason: "There is no statement to answer from." };
  const rulings = question.parts.map((part) => rule(shape, part, knowledge));
  const verdict = combine(rulings.map((ruling) => ruling.verdict));
  const reasons = rulings
    .filter((ruling) => ruling.verdict === verdict)
    .map(({ reason }) => reason());
  return {
    capability,
    verdict,
    reason: [...new Set(reasons)].join(" ") || "It needs no declaration.",
  };
}

/** The verdict of `answer`, without the cost of wording a reason. */
export function verdictOf(
  shape: Shape | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Verdict {
  return shape
    ? combine(question.parts.map((part) => rule(shape, part, knowledge).verdict))
    : "UNKNOWN";
}

/** The verdict on needing all of several things. */
export function combine(verdicts: Iterable<Verdict>): Verdict {
  let combined: Verdict = "YES";
  for (const verdict of verdicts) {
    if (verdict === "NO") return verdict;
    if (verdict === "UNKNOWN") combined = verdict;
  }
  return combined;
}

function rule(shape: Shape, part: Part, knowledge: Knowledge): Ruling {
  switch (part.kind) {
    case "RESOURCE":
      return ruleOnResource(shape, part);
    case "INTERACTION":
      return ruleOnInteraction(shape, part);
    case "SEARCH_PARAM":
      return ruleOnSearchParam(shape, part);
    case "SEARCH_COMBINATION":
      return ruleOnCombination(shape, part);
    case "INCLUDE":
      return ruleOnInclude(shape, part);
    case "SEARCH_FEATURE":
      return ruleOnSearchFeature(shape, part);
    case "OPERATION":
      return ruleOnOperation(shape, part, knowledge);
    case "PROFILE":
    case "MESSAGE":
    case "DOCUMENT":
      return ruleOnCanonical(shape, part, knowledge);
    case "GUIDE":
      return ruleOnGuide(shape, part, knowledge);
    case "SMART":
      return ruleOnSmart(shape, part);
    case "SECURITY":
      return ruleOnSecurity(shape, part);
    case "FORMAT":
      return ruleOnFormat(shape, part);
    case "FHIR":
      return ruleOnFhir(shape, part);
  }
}
