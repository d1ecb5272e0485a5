import { combine, type Verdict } from "../../capability/answer.ts";
import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import { groupBy } from "../../capability/memo.ts";
import { EXPECTATIONS } from "../../statement/extensions.ts";
import type { Expectation, Shape, Statement } from "../../statement/model.ts";
import { atOnce, STEP_LENGTH, type Steps } from "../steps.ts";
import { type Binding, bind } from "./binding.ts";
import { beyondName } from "./by-name.ts";
import { answerOnDemand, type Candidate, candidateOf } from "./candidate.ts";
import { type Demands, demandsOf, type Resolve, stronger } from "./demands.ts";
import type { NotJudged } from "./not-judged.ts";
import { type OperationOutcome, outcomeOf } from "./outcome.ts";
import { reasonFor } from "./reason.ts";
import type { Demand } from "./stated.ts";
import { forbids, reaches } from "./strength.ts";
import { type ConformanceItem, met, type Terms, verdictOnSubject } from "./verdict.ts";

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

export function* reportOn(
  candidate: Candidate,
  demands: Demands,
  { level, scope }: Terms,
): Steps<ConformanceReport> {
  const { unresolvedImports } = demands;
  const binding = yield* bind(candidate, demands, scope);
  const { items, matchedByName } = yield* judge(candidate, binding);
  const counted = items.filter(({ expectation }) => reaches(expectation, level));
  const onSubject = yield* verdictOnSubject(candidate, demands);
  const onImports = unresolvedImports.length > 0 ? "UNKNOWN" : "YES";
  const verdict = candidate.shape ? combine([allMet(counted), onSubject, onImports]) : "UNKNOWN";
  const judged = { verdict, level, counted, onSubject, demands };
  const reason = reasonFor(judged);
  const notJudged = yield* withinScope([...demands.notJudged, ...matchedByName], binding);
  const byResource = groupBy(counted, ({ resource }) => resource);
  const resources = [...demands.resources]
    .filter(([type]) => binding.isInScope(type))
    .map(([type, { expectation }]) => ({
      type,
      expectation,
      listed: binding.listed(type) === "YES",
      verdict: allMet(byResource.get(type) ?? []),
    }));
  const [summary, outcome] = [summaryOf(items), outcomeOf(judged, reason, notJudged)];
  return { verdict, reason, resources, summary, items, notJudged, unresolvedImports, outcome };
}

function* judge(candidate: Candidate, binding: Binding) {
  const byKey = new Map<string, ConformanceItem>();
  const matchedByName: NotJudged[] = [];
  let count = 0;
  for (const demand of binding.demands) {
    const item = itemOf(candidate, demand);
    // One capability can be wanted as one of several, and be forbidden by itself.
    const key = `${item.resource} ${item.capability} ${forbids(item.expectation)}`;
    byKey.set(key, stronger(byKey.get(key), item));
    if (candidate.shape && item.verdict === "YES")
      matchedByName.push(...beyondName(candidate.shape, demand));
    if (++count % STEP_LENGTH === 0) yield;
  }
  return { items: [...byKey.values()], matchedByName };
}

function allMet(items: readonly ConformanceItem[]): Verdict {
  return combine(items.map(({ expectation, verdict }) => met(expectation, verdict)));
}

function* withinScope(all: readonly NotJudged[], binding: Binding): Steps<NotJudged[]> {
  const distinct = new Map<string, NotJudged>();
  for (const [at, { path, description, resource, expectation }] of all.entries()) {
    if ((at + 1) % STEP_LENGTH === 0) yield;
    const key = `${path} ${description}`;
    if (distinct.has(key) || !binding.isInScope(resource)) continue;
    distinct.set(key, {
      path,
      description,
      ...(resource && { resource }),
      ...(expectation && { expectation: binding.expectationIn(resource, expectation) }),
    });
  }
  return [...distinct.values()];
}

function itemOf(candidate: Candidate, demand: Demand): ConformanceItem {
  const { resource, expectation, assumed } = demand;
  const { capability, verdict, reason, evidence } = answerOnDemand(candidate, demand);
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
