import { LRUCache } from "lru-cache";
import { type ConformanceReport, candidateOf, reportOn } from "../../analysis/check/check.ts";
import { type Demands, demandsOf } from "../../analysis/check/demands.ts";
import { type ConformanceScope, type Terms, verdictOn } from "../../analysis/check/verdict.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { Expectation, Shape } from "../../statement/model.ts";
import type { Definitions } from "../definitions.ts";
import { ShapeGroup } from "../state/shape-group.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { View } from "../state/view.ts";
import type { LoadedStatement } from "../statements/statements.ts";

/** What a question to the fleet is answered from. */
export interface QueryParts {
  readonly view: View;
  readonly definitions: Definitions;
}

export interface GivenTerms {
  readonly level?: Expectation | null;
  readonly scope?: ConformanceScope | null;
}

/** A check whose report, with all its reasons, is made only if it is read. */
export interface Conformance {
  readonly verdict: Verdict;
  report(): ConformanceReport;
}

const MAX_DEMANDS = 100_000;

/** New definitions bring new knowledge, so imports are resolved again. */
const demandsUnder = memo(
  (_knowledge: Knowledge) =>
    new LRUCache<string, Demands>({
      maxSize: MAX_DEMANDS,
      sizeCalculation: ({ demands }) => demands.length + 1,
    }),
);

/** Of a registered server's group, whose claims count, or of any other statement. */
export function conformanceOf(
  parts: QueryParts,
  actual: ShapeGroup | Shape,
  against: LoadedStatement,
  given: GivenTerms,
): Conformance {
  const terms = termsOf(given);
  const demands = cachedDemands(parts, against);
  const isGroup = actual instanceof ShapeGroup;
  const candidate = isGroup ? actual : candidateOf(actual, parts.view.knowledge);
  let report: ConformanceReport | undefined;
  return {
    verdict: isGroup
      ? conformanceTest(parts, against, terms)(actual)
      : verdictOn(candidate, demands, terms),
    report: () => (report ??= reportOn(candidate, demands, terms)),
  };
}

/** One remembered verdict for each group. */
export function conformanceTest(
  parts: QueryParts,
  against: LoadedStatement,
  given: GivenTerms,
): GroupTest {
  const terms = termsOf(given);
  const demands = cachedDemands(parts, against);
  return parts.view.verdicts.remember(
    `conforms to ${against.id} ${terms.level} ${terms.scope}`,
    (group) => verdictOn(group, demands, terms),
  );
}

function termsOf({ level, scope }: GivenTerms): Terms {
  return { level: level ?? "SHALL", scope: scope ?? "ALL" };
}

function cachedDemands(
  { view, definitions }: QueryParts,
  { id, statement }: LoadedStatement,
): Demands {
  const cache = demandsUnder(view.knowledge);
  let demands = cache.get(id);
  if (!demands) {
    const resolve = (canonical: string) => definitions.findRequirement(canonical)?.statement;
    demands = demandsOf(statement, view.knowledge, resolve);
    cache.set(id, demands);
  }
  return demands;
}
