import type { Answer, Verdict } from "../../capability/answer.ts";
import { splitCanonical } from "../../capability/codes.ts";
import type { GuidePart, Part, Question } from "../../capability/expression.ts";
import { questionOf } from "../../capability/parts.ts";
import { absent, matchVersion, OPPOSITE } from "../../capability/rules/ruling.ts";
import type { Expectation, Shape } from "../../statement/model.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import type { Demands } from "./demands.ts";
import type { Demand } from "./stated.ts";
import { forbids, reaches, weakened } from "./strength.ts";

/** LISTED judges only the resources that the server lists, and needs at least one of the guide's. */
export type ConformanceScope = "ALL" | "LISTED";

export interface Terms {
  readonly level: Expectation;
  readonly scope: ConformanceScope;
}

/** What is being checked: a statement, or a registered server with its claims. */
export interface Candidate {
  readonly shape: Shape | undefined;
  verdict(question: Question): Verdict;
  answer(question: Question): Answer;
}

/** Its verdict is on the capability: YES fails an expectation that forbids. */
export interface ConformanceItem extends Answer {
  readonly resource?: string;
  readonly expectation: Expectation;
  /** The requirement gave no expectation. */
  readonly assumed: boolean;
}

/** The demands as they bear on one candidate. */
export interface Binding {
  /** Worked out as they are read, which can be done once. */
  readonly demands: Iterable<Demand>;
  /** The verdict on each resource type of the requirement. */
  readonly listed: ReadonlyMap<string, Verdict>;
  /** The scope is LISTED, and the candidate has none of the requirement's resources. */
  readonly sharesNothing: boolean;
}

/** The verdict of a check, without the cost of its report. It stops at the first NO. */
export function* verdictOn(candidate: Candidate, demands: Demands, terms: Terms): Steps<Verdict> {
  if (!candidate.shape) return "UNKNOWN";
  const { listed, sharesNothing, demands: bound } = yield* bind(candidate, demands, terms.scope);
  if (sharesNothing) return "NO";
  const mayShareNothing =
    terms.scope === "LISTED" && listed.size > 0 && ![...listed.values()].includes("YES");
  let isSure = demands.unresolvedImports.length === 0 && !mayShareNothing;
  let count = 0;
  for (const { anyOf, expectation } of bound) {
    if (++count % STEP_LENGTH === 0) yield;
    if (!reaches(expectation, terms.level)) continue;
    const verdict = met(expectation, verdictOnPart(candidate, bestOf(candidate, anyOf)));
    if (verdict === "NO") return verdict;
    isSure &&= verdict === "YES";
  }
  return isSure ? "YES" : "UNKNOWN";
}

/** Whether an expectation is met, given the verdict on its capability. */
export function met(expectation: Expectation, verdict: Verdict): Verdict {
  return forbids(expectation) ? OPPOSITE[verdict] : verdict;
}

/** Leaves out what is beyond the scope, and weakens what lies under a parent that is absent. */
export function* bind(candidate: Candidate, all: Demands, scope: ConformanceScope): Steps<Binding> {
  const server = candidate.shape?.server;
  const has = { rest: server, security: server?.security ?? candidate.shape?.smart };
  const listed = new Map<string, Verdict>();
  const wanted: Verdict[] = [];
  for (const [type, { anyOf, expectation }] of all.resources) {
    const verdict = verdictOnPart(candidate, anyOf[0]);
    listed.set(type, verdict);
    if (!forbids(expectation)) wanted.push(verdict);
    if (listed.size % STEP_LENGTH === 0) yield;
  }
  const sharesNothing =
    scope === "LISTED" && wanted.length > 0 && wanted.every((verdict) => verdict === "NO");

  function* demands(): Iterable<Demand> {
    for (const demand of all.demands) {
      const { resource = "", within } = demand;
      const parent = all.resources.get(resource);
      // With nothing in common, the missing resources stay, to show why the check fails.
      const explains = sharesNothing && parent === demand;
      if (scope === "LISTED" && listed.get(resource) === "NO" && !explains) continue;
      let { expectation } = demand;
      if (parent && parent !== demand && listed.get(resource) !== "YES") {
        expectation = weakened(expectation, parent.expectation);
      }
      for (const section of within) {
        if (!has[section]) expectation = weakened(expectation, all.sections[section] ?? "SHALL");
      }
      yield expectation === demand.expectation ? demand : { ...demand, expectation };
    }
  }
  return { demands: demands(), listed, sharesNothing };
}

/** The alternative that the candidate comes closest to. */
export function bestOf(candidate: Candidate, anyOf: Demand["anyOf"]): Part {
  if (anyOf.length === 1) return anyOf[0];
  return anyOf.find((part) => verdictOnPart(candidate, part) === "YES") ?? anyOf[0];
}

export function answerOnPart(candidate: Candidate, part: Part): Answer {
  return candidate.shape && isGuideUrl(part)
    ? answerOnGuideUrl(candidate.shape, part)
    : candidate.answer(questionOf(part));
}

function verdictOnPart(candidate: Candidate, part: Part): Verdict {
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
