import { answer, combine, type Verdict, verdictOf } from "../../capability/answer.ts";
import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import { groupBy } from "../../capability/memo.ts";
import { EXPECTATIONS } from "../../statement/extensions.ts";
import type { Expectation, Shape, Statement } from "../../statement/model.ts";
import { atOnce, STEP_LENGTH, type Steps } from "../steps.ts";
import { type Demands, demandsOf, keepStronger, type Resolve } from "./demands.ts";
import type { NotJudged } from "./not-judged.ts";
import { type OperationOutcome, outcomeOf } from "./outcome.ts";
import type { Demand } from "./stated.ts";
import { reaches } from "./strength.ts";
import type { ConformanceItem } from "./verdict.ts";
import {
  answerOnPart,
  bestOf,
  bind,
  type Candidate,
  met,
  type Terms,
  verdictOn,
} from "./verdict.ts";

export interface CheckOptions extends Partial<Terms> {
  readonly knowledge?: Knowledge;
  /** Finds the statements that `against` imports. */
  readonly resolve?: Resolve;
}

export interface ResourceConformance {
  readonly type: string;
  readonly expectation: Expectation;
  readonly listed: boolean;
  readonly verdict: Verdict;
}

export interface ExpectationCount {
  readonly expectation: Expectation;
  readonly yes: number;
  readonly no: number;
  readonly unknown: number;
}

export interface ConformanceReport {
  readonly verdict: Verdict;
  /** One sentence on why that is the verdict. */
  readonly reason: string;
  readonly resources: readonly ResourceConformance[];
  readonly summary: readonly ExpectationCount[];
  /** Of every strength, whatever the level. */
  readonly items: readonly ConformanceItem[];
  /** Whatever else is asked for within the scope. It does not bear on the verdict. */
  readonly notJudged: readonly NotJudged[];
  readonly unresolvedImports: readonly string[];
  readonly outcome: OperationOutcome;
}

/** Whether a server declares what a requirement statement, or a client's statement, asks for. */
export function check(
  actual: Shape,
  against: Statement,
  { level = "SHALL", scope = "ALL", knowledge = BUILT_IN, resolve }: CheckOptions = {},
): ConformanceReport {
  const demands = atOnce(demandsOf(against, knowledge, resolve));
  return atOnce(reportOn(candidateOf(actual, knowledge), demands, { level, scope }));
}

export function candidateOf(shape: Shape, knowledge: Knowledge): Candidate {
  return {
    shape,
    verdict: (question) => verdictOf(shape, question, knowledge),
    answer: (question) => answer(shape, question, knowledge),
  };
}

export function* reportOn(
  candidate: Candidate,
  demands: Demands,
  terms: Terms,
): Steps<ConformanceReport> {
  const { unresolvedImports } = demands;
  const binding = yield* bind(candidate, demands, terms.scope);
  const byKey = new Map<string, ConformanceItem>();
  for (const demand of binding.demands) {
    const item = itemOf(candidate, demand);
    keepStronger(byKey, `${item.resource} ${item.capability}`, item);
    if (byKey.size % STEP_LENGTH === 0) yield;
  }
  const items = [...byKey.values()];
  const counted = items.filter(({ expectation }) => reaches(expectation, terms.level));
  const byResource = groupBy(counted, ({ resource }) => resource);
  const resources = [...demands.resources]
    .filter(([type]) => terms.scope === "ALL" || binding.listed.get(type) !== "NO")
    .map(([type, { expectation }]) => ({
      type,
      expectation,
      listed: binding.listed.get(type) === "YES",
      verdict: combine(
        (byResource.get(type) ?? []).map((item) => met(item.expectation, item.verdict)),
      ),
    }));
  const verdict = yield* verdictOn(candidate, demands, terms);
  const { sharesNothing } = binding;
  const outcome = outcomeOf({ verdict, counted, unresolvedImports, sharesNothing });
  const unmet = counted.filter((item) => met(item.expectation, item.verdict) === verdict).length;
  const reason =
    verdict === "YES"
      ? "The server declares all that is required."
      : `The server ${verdict === "NO" ? "does not meet" : "may not meet"} ${unmet} of the ${counted.length} demands that count.`;
  const notJudged = demands.notJudged.filter(
    ({ resource = "" }) => terms.scope === "ALL" || binding.listed.get(resource) !== "NO",
  );
  const summary = summaryOf(items);
  return { verdict, reason, resources, summary, items, notJudged, unresolvedImports, outcome };
}

function itemOf(candidate: Candidate, demand: Demand): ConformanceItem {
  const { anyOf, resource, expectation, assumed } = demand;
  const {
    capability,
    verdict,
    reason: why,
    evidence,
  } = answerOnPart(candidate, bestOf(candidate, anyOf));
  const choice =
    anyOf.length > 1 ? ` Any one of ${anyOf.map(({ text }) => text).join(", ")} will do.` : "";
  const reason = why + choice;
  // An object that is made by spreading takes several times the memory, and reports are kept.
  return resource
    ? { capability, verdict, resource, expectation, assumed, reason, evidence }
    : { capability, verdict, expectation, assumed, reason, evidence };
}

function summaryOf(items: readonly ConformanceItem[]): ExpectationCount[] {
  const groups = groupBy(items, ({ expectation }) => expectation);
  return EXPECTATIONS.filter((expectation) => groups.has(expectation)).map((expectation) => {
    const count = (wanted: Verdict): number =>
      groups.get(expectation)?.filter(({ verdict }) => verdict === wanted).length ?? 0;
    return { expectation, yes: count("YES"), no: count("NO"), unknown: count("UNKNOWN") };
  });
}
