import type { Verdict } from "../../capability/answer.ts";
import { resourcePart } from "../../capability/parts.ts";
import type { Expectation } from "../../statement/model.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import { type Candidate, verdictOnPart } from "./candidate.ts";
import type { Demands } from "./demands.ts";
import type { Demand } from "./stated.ts";
import { forbids, weakened } from "./strength.ts";
import { strongestOf } from "./subject.ts";

/** LISTED excuses the resources that the server does not list, apart from those it must have. */
export type ConformanceScope = "ALL" | "LISTED";

/** The demands as they bear on one candidate. */
export interface Binding {
  /** Worked out as they are read, which can be done once. */
  readonly demands: Iterable<Demand>;
  /** The verdict on a resource type. */
  listed(type: string): Verdict;
  isInScope(type: string | undefined): boolean;
  /** Of something inside a resource: no stronger than the resource, if the server lacks that. */
  expectationIn(type: string | undefined, own: Expectation): Expectation;
}

/** Leaves out what is beyond the scope, and weakens what lies under a parent that is absent. */
export function* bind(candidate: Candidate, all: Demands, scope: ConformanceScope): Steps<Binding> {
  const server = candidate.shape?.server;
  const has = { rest: server, security: server?.security ?? candidate.shape?.smart };
  const verdicts = new Map<string, Verdict>();
  function listed(type: string): Verdict {
    const verdict = verdicts.get(type) ?? verdictOnPart(candidate, resourcePart(type));
    verdicts.set(type, verdict);
    return verdict;
  }
  const needed = scope === "LISTED" ? yield* neededTypes(all, listed) : undefined;
  const isInScope = (type: string | undefined): boolean =>
    !needed || type === undefined || needed.has(type) || listed(type) !== "NO";
  function expectationIn(type: string | undefined, own: Expectation): Expectation {
    const parent = type === undefined ? undefined : all.resources.get(type);
    return parent && listed(type ?? "") !== "YES" ? weakened(own, parent.expectation) : own;
  }

  function* demands(): Iterable<Demand> {
    for (const demand of all.demands) {
      const { anyOf, resource, within } = demand;
      const isType = anyOf[0].kind === "RESOURCE";
      if (!isInScope(resource)) continue;
      // A type that is needed and missing shows why the check fails, without all that is in it.
      if (needed && resource !== undefined && !isType && listed(resource) === "NO") continue;
      let expectation = isType ? demand.expectation : expectationIn(resource, demand.expectation);
      for (const section of within) {
        if (!has[section]) expectation = weakened(expectation, all.sections[section] ?? "SHALL");
      }
      yield expectation === demand.expectation ? demand : { ...demand, expectation };
    }
  }
  return { demands: demands(), listed, isInScope, expectationIn };
}

/** What LISTED does not excuse: Patient as a SHALL, and the strongest types if it has none of them. */
function* neededTypes(all: Demands, listed: Binding["listed"]): Steps<ReadonlySet<string>> {
  const wanted = [...all.resources.values()].filter(({ expectation }) => !forbids(expectation));
  const foremost = strongestOf(wanted).flatMap(({ resource }) => resource ?? []);
  for (const [at, type] of foremost.entries()) {
    if (listed(type) !== "NO")
      return new Set(all.resources.get("Patient")?.expectation === "SHALL" ? ["Patient"] : []);
    if ((at + 1) % STEP_LENGTH === 0) yield;
  }
  return new Set(foremost);
}
