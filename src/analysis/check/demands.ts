import { splitCanonical } from "../../capability/codes.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { fhirPart } from "../../capability/parts.ts";
import type { Expectation, Statement } from "../../statement/model.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import { type NotJudged, notJudgedIn } from "./not-judged.ts";
import { type Demand, type Section, type Stated, statedBy } from "./stated.ts";
import { forbids, outranks, weakened } from "./strength.ts";
import { subjectOf } from "./subject.ts";

/** Finds a statement by `URL` or `URL|version`. */
export type Resolve = (canonical: string) => Statement | undefined;

/** All that a requirement and its imports ask for, whatever the server. */
export interface Demands extends Stated {
  readonly demands: readonly Demand[];
  /** The demand for each resource type itself. */
  readonly resources: ReadonlyMap<string, Demand>;
  /** Those of `demands` that the requirement is about. */
  readonly subject: readonly Demand[];
  readonly notJudged: readonly NotJudged[];
  readonly unresolvedImports: readonly string[];
}

/** `onCount` is told how many there are so far, with repeats, and may throw. */
export function* demandsOf(
  against: Statement,
  knowledge: Knowledge,
  resolve?: Resolve,
  onCount?: (count: number) => void,
): Steps<Demands> {
  const { included, unresolvedImports } = followImports(against, resolve);
  const release = [...included.keys()].find((statement) => statement.release)?.release;
  const byKey = new Map<string, Demand>();
  const add = (demand: Demand): void => {
    const key = keyOf(demand);
    byKey.set(key, stronger(byKey.get(key), demand));
  };
  if (release)
    add({ anyOf: [fhirPart(release)], expectation: "SHALL", assumed: false, within: [] });
  const sections: Stated["sections"] = {};
  const notJudged: NotJudged[] = [];
  let count = 0;
  const endsStep = (): boolean => {
    count++;
    onCount?.(count);
    return count % STEP_LENGTH === 0;
  };
  for (const [statement, strength] of included) {
    const stated = yield* statedBy(statement, knowledge);
    for (const demand of stated.demands) {
      add({ ...demand, expectation: weakened(demand.expectation, strength) });
      if (endsStep()) yield;
    }
    for (const each of notJudgedIn(statement)) {
      const expectation = each.expectation && weakened(each.expectation, strength);
      notJudged.push({ ...each, expectation });
      if (endsStep()) yield;
    }
    for (const section of Object.keys(stated.sections) as Section[]) {
      const [own, earlier] = [stated.sections[section], sections[section]];
      if (own && (!earlier || outranks(own, earlier))) sections[section] = own;
    }
  }
  const demands = [...byKey.values()];
  const resources = new Map(
    demands.flatMap((demand) => {
      const [part] = demand.anyOf;
      return part.kind === "RESOURCE" ? [[part.resource, demand] as const] : [];
    }),
  );
  yield;
  const subject = subjectOf(demands, resources);
  return { demands, sections, resources, subject, notJudged, unresolvedImports };
}

function keyOf({ anyOf, resource }: Demand): string {
  return [resource, ...anyOf.map(({ text }) => text).sort()].join(" ");
}

type Weighed = Pick<Demand, "expectation" | "assumed">;

/** Of two that are as strong, the one that was written out. */
export function stronger<Item extends Weighed>(one: Item | undefined, other: Item): Item {
  if (!one) return other;
  if (one.expectation === other.expectation) return one.assumed ? other : one;
  return outranks(one.expectation, other.expectation) ? one : other;
}

/** Each statement that is reached, with the strength of the strongest way to it. */
function followImports(root: Statement, resolve: Resolve | undefined) {
  const included = new Map<Statement, Expectation>([[root, "SHALL"]]);
  const unresolved = new Set<string>();
  const found = new Map<string, Statement | undefined>();
  const find = (canonical: string): Statement | undefined => {
    const { url, version = root.version } = splitCanonical(canonical);
    if (url === root.url && version === root.version) return root;
    if (!found.has(canonical)) found.set(canonical, resolve?.(canonical));
    return found.get(canonical);
  };
  const queue = [root];
  for (const statement of queue) {
    for (const { value, expectation = "SHALL" } of statement.imports) {
      const target = find(value);
      if (!target) {
        unresolved.add(value);
        continue;
      }
      const strength = weakened(expectation, included.get(statement) ?? "SHALL");
      const earlier = included.get(target);
      const bounded = forbids(strength) ? "MAY" : strength;
      if (earlier && !outranks(bounded, earlier)) continue;
      included.set(target, bounded);
      queue.push(target);
    }
  }
  return { included, unresolvedImports: [...unresolved].sort() };
}
