import { LRUCache } from "lru-cache";
import { candidateOf } from "../../analysis/check/candidate.ts";
import { type ConformanceReport, reportOn } from "../../analysis/check/check.ts";
import { type Demands, demandsOf } from "../../analysis/check/demands.ts";
import { type ConformanceScope, type Terms, verdictOn } from "../../analysis/check/verdict.ts";
import { atOnce, type Steps } from "../../analysis/steps.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import { InputError } from "../../domain/errors.ts";
import { withPauses } from "../../domain/with-pauses.ts";
import type { Expectation, Shape } from "../../statement/model.ts";
import type { Definitions } from "../definitions.ts";
import { ShapeGroup } from "../state/shape-group.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { View } from "../state/view.ts";
import type { LoadedStatement, StatementHandle } from "../statements/statements.ts";

/** What a question to the fleet is answered from. */
export interface QueryParts {
  readonly view: View;
  readonly definitions: Definitions;
}

export interface GivenTerms {
  readonly level?: Expectation | null;
  readonly scope?: ConformanceScope | null;
}

/** A check that is made only when it is read, and that holds on to none of its results. */
export interface Conformance {
  verdict(): Promise<Verdict>;
  report(): Promise<ConformanceReport>;
}

/** In one requirement, and in each cache. A demand takes up to a kilobyte, and so does its item. */
const MAX_DEMANDS = 100_000;
const MAX_VERDICTS = 10_000;
/** What an entry takes by itself, in demands. */
const ENTRY_SIZE = 10;
/** How many pieces of evidence take as much as an item does. */
const EVIDENCE_PER_ITEM = 6;

/** New definitions bring new knowledge, so imports are resolved again. */
const cachesUnder = memo((_knowledge: Knowledge) => ({
  demands: new LRUCache<string, Demands>({
    maxSize: MAX_DEMANDS + ENTRY_SIZE,
    sizeCalculation: ({ demands, notJudged }) => demands.length + notJudged.length + ENTRY_SIZE,
  }),
  reports: new LRUCache<string, ConformanceReport>({
    maxSize: MAX_DEMANDS + ENTRY_SIZE,
    sizeCalculation: sizeOf,
  }),
  verdicts: new LRUCache<string, Verdict>({ max: MAX_VERDICTS }),
}));

/** The largest is kept too, alone, or each of its fields would make it again. */
function sizeOf({ items, notJudged }: ConformanceReport): number {
  const evidence = items.reduce((sum, item) => sum + item.evidence.length, 0);
  const size = items.length + notJudged.length + Math.floor(evidence / EVIDENCE_PER_ITEM);
  return Math.min(size, MAX_DEMANDS) + ENTRY_SIZE;
}

let lastNumber = 0;
/** Stands for it in a cache's key, and does not keep it alive. */
const numberOf = memo((_actual: ShapeGroup | Shape) => ++lastNumber);

/** Of a registered server's group, whose claims count, or of any other statement. */
export function conformanceOf(
  parts: QueryParts,
  actual: ShapeGroup | Shape,
  against: StatementHandle,
  given: GivenTerms,
): Conformance {
  const { knowledge } = parts.view;
  const caches = cachesUnder(knowledge);
  const terms = termsOf(given);
  const key = `${numberOf(actual)} ${against.id} ${terms.level} ${terms.scope}`;
  const candidate = actual instanceof ShapeGroup ? actual : candidateOf(actual, knowledge);

  async function cached<Result extends Verdict | ConformanceReport>(
    cache: LRUCache<string, Result>,
    judge: (...what: Parameters<typeof verdictOn>) => Steps<Result>,
  ): Promise<Result> {
    const known = cache.get(key);
    if (known) return known;
    const demands =
      caches.demands.get(against.id) ?? (await withPauses(demandsIn(parts, await against.load())));
    const result = await withPauses(judge(candidate, demands, terms));
    cache.set(key, result);
    return result;
  }
  return {
    verdict: () => cached(caches.verdicts, verdictOn),
    report: () => cached(caches.reports, reportOn),
  };
}

/** One remembered verdict for each group. */
export function conformanceTest(
  parts: QueryParts,
  against: LoadedStatement,
  given: GivenTerms,
): GroupTest {
  const terms = termsOf(given);
  const demands = demandsFor(parts, against);
  return parts.view.verdicts.remember(
    `conforms to ${against.id} ${terms.level} ${terms.scope}`,
    (group) => atOnce(verdictOn(group, demands, terms)),
  );
}

export function demandsFor(parts: QueryParts, against: LoadedStatement): Demands {
  return (
    cachesUnder(parts.view.knowledge).demands.get(against.id) ?? atOnce(demandsIn(parts, against))
  );
}

export function termsOf({ level, scope }: GivenTerms): Terms {
  return { level: level ?? "SHALL", scope: scope ?? "ALL" };
}

function* demandsIn(
  { view: { knowledge }, definitions }: QueryParts,
  { id, statement }: LoadedStatement,
): Steps<Demands> {
  const resolve = (canonical: string) => definitions.findRequirement(canonical)?.statement;
  const demands = yield* demandsOf(statement, knowledge, resolve, refusePastLimit);
  cachesUnder(knowledge).demands.set(id, demands);
  return demands;
}

function refusePastLimit(count: number): void {
  if (count <= MAX_DEMANDS) return;
  throw new InputError(
    `The requirement asks for more than ${MAX_DEMANDS} capabilities. Split it, or check it with \`capgraph check\`, which has no such limit.`,
    "LIMIT_EXCEEDED",
  );
}
