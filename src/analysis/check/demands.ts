import { splitCanonical } from "../../capability/codes.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { fhirPart } from "../../capability/parts.ts";
import { mergeBy } from "../../statement/merge.ts";
import type { Expectation, Statement } from "../../statement/model.ts";
import { type Demand, type Section, type Stated, statedBy } from "./stated.ts";
import { forbids, outranks, weakened } from "./strength.ts";

/** Finds a statement by `URL` or `URL|version`. */
export type Resolve = (canonical: string) => Statement | undefined;

/** All that a requirement and its imports ask for, whatever the server. */
export interface Demands extends Stated {
  /** The demand for each resource type itself. */
  readonly resources: ReadonlyMap<string, Demand>;
  readonly unresolvedImports: readonly string[];
}

export function demandsOf(against: Statement, knowledge: Knowledge, resolve?: Resolve): Demands {
  const { included, unresolvedImports } = followImports(against, resolve);
  const release = [...included.keys()].find((statement) => statement.release)?.release;
  const all: Demand[] = release
    ? [{ anyOf: [fhirPart(release)], expectation: "SHALL", assumed: false, within: [] }]
    : [];
  const sections: Stated["sections"] = {};
  for (const [statement, strength] of included) {
    const stated = statedBy(statement, knowledge);
    for (const demand of stated.demands) {
      all.push({ ...demand, expectation: weakened(demand.expectation, strength) });
    }
    for (const section of Object.keys(stated.sections) as Section[]) {
      const [own, earlier] = [stated.sections[section], sections[section]];
      if (own && (!earlier || outranks(own, earlier))) sections[section] = own;
    }
  }
  const keyOf = ({ anyOf, resource }: Demand): string =>
    [resource, ...anyOf.map(({ text }) => text).sort()].join(" ");
  const demands = mergeBy(all, keyOf, stronger);
  const resources = new Map(
    demands.flatMap((demand) => {
      const [part] = demand.anyOf;
      return part.kind === "RESOURCE" ? [[part.resource, demand] as const] : [];
    }),
  );
  return { demands, sections, resources, unresolvedImports };
}

/** Of two that are as strong, the one that was written out. */
export function stronger<Item extends Pick<Demand, "expectation" | "assumed">>(
  one: Item,
  other: Item,
): Item {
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
