import type { CapabilitySet } from "../statement/model.ts";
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
  set: CapabilitySet | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Answer {
  const capability = question.text;
  if (!set)
    return { capability, verdict: "UNKNOWN", reason: "There is no statement to answer from." };
  const rulings = question.parts.map((part) => rule(set, part, knowledge));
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
  set: CapabilitySet | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Verdict {
  return set
    ? combine(question.parts.map((part) => rule(set, part, knowledge).verdict))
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

function rule(set: CapabilitySet, part: Part, knowledge: Knowledge): Ruling {
  switch (part.kind) {
    case "RESOURCE":
      return ruleOnResource(set, part);
    case "INTERACTION":
      return ruleOnInteraction(set, part);
    case "SEARCH_PARAM":
      return ruleOnSearchParam(set, part);
    case "SEARCH_COMBINATION":
      return ruleOnCombination(set, part);
    case "INCLUDE":
      return ruleOnInclude(set, part);
    case "SEARCH_FEATURE":
      return ruleOnSearchFeature(set, part);
    case "OPERATION":
      return ruleOnOperation(set, part, knowledge);
    case "PROFILE":
    case "MESSAGE":
    case "DOCUMENT":
      return ruleOnCanonical(set, part, knowledge);
    case "GUIDE":
      return ruleOnGuide(set, part, knowledge);
    case "SMART":
      return ruleOnSmart(set, part);
    case "SECURITY":
      return ruleOnSecurity(set, part);
    case "FORMAT":
      return ruleOnFormat(set, part);
    case "FHIR":
      return ruleOnFhir(set, part);
  }
}
