import { splitCanonical } from "../../capability/codes.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { fhirPart } from "../../capability/parts.ts";
import type { Expectation, Statement } from "../../statement/model.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import type { NotJudged } from "./not-judged.ts";
import { type Demand, type Section, type Stated, statedBy } from "./stated.ts";
import { forbids, outranks, weakened } from "./strength.ts";

/** Finds a statement by `URL` or `URL|version`. */
export type Resolve = (canonical: string) => Statement | undefined;

/** All that a requirement and its imports ask for, whatever the server. */
export interface Demands extends Stated {
  readonly demands: readonly Demand[];
  /** The demand for each resource type itself. */
  readonly resources: ReadonlyMap<string, Demand>;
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
  const add = (demand: Demand) => keepStronger(byKey, keyOf(demand), demand);
  if (release)
    add({ anyOf: [fhirPart(release)], expectation: "SHALL", assumed: false, within: [] });
  const sections: Stated["sections"] = {};
  let count = 0;
  for (const [statement, strength] of included) {
    const stated = statedBy(statement, knowledge);
    for (const demand of stated.demands) {
      add({ ...demand, expectation: weakened(demand.expectation, strength) });
      count++;
      onCount?.(count);
      if (count % STEP_LENGTH === 0) yield;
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
  const notJudged = [...included.keys()]
    .flatMap(({ server }) => server?.resources ?? [])
    .filter(({ documentation = "" }) => /\b(?:SHALL|SHOULD|must)\b/.test(documentation))
    .map(({ type, documentation = "", expectation }) => ({
      path: `rest.resource[${type}].documentation`,
      description: documentation.replace(/\s+/g, " ").slice(0, 200),
      resource: type,
      expectation,
    }));
  return { demands, sections, resources, notJudged, unresolvedImports };
}

function keyOf({ anyOf, resource }: Demand): string {
  return [resource, ...anyOf.map(({ text }) => text).sort()].join(" ");
}

type Weighed = Pick<Demand, "expectation" | "assumed">;

export function keepStronger<Item extends Weighed>(
  byKey: Map<string, Item>,
  key: string,
  item: Item,
): void {
  const earlier = byKey.get(key);
  byKey.set(key, earlier ? stronger(earlier, item) : item);
}

/** Of two that are as strong, the one that was written out. */
function stronger<Item extends Weighed>(one: Item, other: Item): Item {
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
