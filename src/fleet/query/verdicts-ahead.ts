/** Many verdicts on many groups take a second the first time, so they are worked out with pauses. */
import { parseRequirement, type Requirement } from "../../analysis/match/requirement.ts";
import { parseEach } from "../../capability/parse.ts";
import { createPause } from "../../domain/pause.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { View } from "../state/view.ts";
import type { QueryParts } from "./conformance.ts";
import { allOf, groupTestsOf, type ServerFilter } from "./filter.ts";

/** Undefined if it needed no pause. */
type Done = Promise<void> | undefined;

/** Up to this many questions are quick to answer for all groups. */
const FEW = 16;

export function prepareFilter(parts: QueryParts, filter: ServerFilter): Done {
  const { supports, supportsAny, lacks, conformsTo } = filter;
  const count = (supports?.length ?? 0) + (supportsAny?.length ?? 0) + (lacks?.length ?? 0);
  if (count <= FEW && !conformsTo) return undefined;
  return fillTable(parts.view, () => [allOf(groupTestsOf(parts, filter))]);
}

export function prepareExpressions(view: View, expressions: readonly string[]): Done {
  if (expressions.length <= FEW) return undefined;
  return fillTable(view, () =>
    parseEach(expressions, view.verdicts.parse).map(view.verdicts.testFor),
  );
}

export function prepareRequirement(view: View, requirement: Requirement): Done {
  const { needs } = parseRequirement(requirement, view.verdicts.parse);
  if (needs.length <= FEW) return undefined;
  return fillTable(view, () => needs.map(view.verdicts.testFor));
}

/** Groups come and go during a pause, so neither a group nor a test is kept across one. */
function fillTable(view: View, testsOf: () => readonly GroupTest[], from = 0): Done {
  const pause = createPause();
  const tests = testsOf();
  for (const [at, group] of view.groups.slice(from).entries()) {
    for (const test of tests) test(group);
    const wait = pause();
    if (wait) return wait.then(() => fillTable(view, testsOf, from + at + 1));
  }
  return undefined;
}
