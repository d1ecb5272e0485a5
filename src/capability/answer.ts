import type { Shape } from "../statement/model.ts";
import type { Part, Question } from "./expression.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { ruleOnCanonical, ruleOnGuide } from "./rules/canonicals.ts";
import { ruleOnInclude } from "./rules/includes.ts";
import { ruleOnRequest } from "./rules/request.ts";
import { ruleOnInteraction, ruleOnOperation, ruleOnResource } from "./rules/rest.ts";
import type { Evidence, Ruling, Verdict } from "./rules/ruling.ts";
import { ruleOnCombination, ruleOnSearchParam } from "./rules/search.ts";
import { ruleOnSearchFeature } from "./rules/search-features.ts";
import { ruleOnFhir, ruleOnFormat, ruleOnSecurity, ruleOnSmart } from "./rules/server.ts";

export type { Evidence, Verdict };

export interface Answer {
  /** The question, in its canonical spelling. */
  readonly capability: string;
  readonly verdict: Verdict;
  readonly reason: string;
  /** Where in the statement the verdict comes from. Empty when there is no statement. */
  readonly evidence: readonly Evidence[];
}

const MAX_EVIDENCE = 12;

/** Whether a statement declares what is asked, with the reasons of the parts that decide it. */
export function answer(
  shape: Shape | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Answer {
  const capability = question.text;
  if (!shape) {
    const reason = "There is no statement to answer from.";
    return { capability, verdict: verdictWithoutStatement(question), reason, evidence: [] };
  }
  return answerFrom(
    capability,
    question.parts.map((part) => rule(shape, part, knowledge)),
  );
}

export function answerFrom(capability: string, rulings: readonly Ruling[]): Answer {
  const verdict = combine(rulings.map((ruling) => ruling.verdict));
  const grounds = rulings
    .filter((ruling) => ruling.verdict === verdict)
    .map((each) => each.grounds());
  const reasons = new Set(grounds.map(([reason]) => reason).filter(Boolean));
  const hasParts = rulings.length > 0;
  return {
    capability,
    verdict,
    reason:
      [...reasons].join(" ") ||
      (hasParts ? "Nothing in the statement restricts it." : "It needs no declaration."),
    evidence: distinctEvidence(grounds.flatMap(([, ...evidence]) => evidence)),
  };
}

function distinctEvidence(found: readonly (string | Evidence)[]): Evidence[] {
  const distinct = new Map<string, Evidence>();
  for (const each of found) {
    const evidence = typeof each === "string" ? { path: each } : each;
    if (distinct.size < MAX_EVIDENCE) distinct.set(`${evidence.path} ${evidence.quote}`, evidence);
  }
  return distinct.size > 0 ? [...distinct.values()] : [{ path: "CapabilityStatement" }];
}

/** Only a statement can restrict a request, so a registrant's claims to its parts are enough. */
function verdictWithoutStatement({ parts }: Question): Verdict {
  return parts.length === 1 && parts[0]?.kind === "REQUEST" ? "YES" : "UNKNOWN";
}

/** The verdict of `answer`, without the cost of wording a reason. */
export function verdictOf(
  shape: Shape | undefined,
  question: Question,
  knowledge: Knowledge = BUILT_IN,
): Verdict {
  return shape
    ? combine(question.parts.map((part) => rule(shape, part, knowledge).verdict))
    : verdictWithoutStatement(question);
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
      return ruleOnFhir(shape, part, knowledge);
    case "REQUEST":
      return ruleOnRequest(shape, part, knowledge);
  }
}
