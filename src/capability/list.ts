import type { Resource, Rest, Shape } from "../statement/model.ts";
import { verdictOf } from "./answer.ts";
import { canonicalsOf } from "./declared/canonicals.ts";
import { findSearchFeature, formatsOf, securityOf, smartCapabilitiesOf } from "./declared/codes.ts";
import { combinationsOf, interactionsOf, paramsOf, resourcesOf } from "./declared/resources.ts";
import { type CapabilityKind, type Part, SEARCH_FEATURES } from "./expression.ts";
import { detectGuides } from "./guides.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { memo } from "./memo.ts";
import { placementsOf } from "./operations.ts";
import {
  combinationPart,
  fhirPart,
  formatPart,
  guidePart,
  includePart,
  interactionPart,
  operationPart,
  questionOf,
  readInclude,
  resourcePart,
  searchFeaturePart,
  searchParamPart,
  securityPart,
  smartPart,
} from "./parts.ts";

export { profilesOf } from "./declared/canonicals.ts";

export interface Capability {
  readonly capability: string;
  readonly kind: CapabilityKind;
  readonly resource?: string;
}

/**
 * Everything that a statement declares, in canonical spelling, sorted. Built anew on each call:
 * the list can outweigh the statement, so whether to keep it is for the caller to decide.
 */
export function capabilitiesOf(
  shape: Shape,
  knowledge: Knowledge = BUILT_IN,
): readonly Capability[] {
  const distinct = new Map<string, Capability>();
  for (const part of declaredParts(shape, knowledge))
    if (part) distinct.set(part.text, capabilityOf(part));
  return [...distinct.values()].sort((a, b) => (a.capability < b.capability ? -1 : 1));
}

export function capabilityOf({ text: capability, kind, resource }: DeclaredPart): Capability {
  return resource === undefined ? { capability, kind } : { capability, kind, resource };
}

export type DeclaredPart = Extract<Part, { kind: CapabilityKind }>;
type Parts = Iterable<DeclaredPart | undefined>;

/** In no order, with repeats and gaps. */
export function* declaredParts(shape: Shape, knowledge: Knowledge): Parts {
  yield* partsBesideResources(shape, knowledge);
  for (const resource of resourcesOf(shape).values()) yield* partsOn(shape, resource, knowledge);
}

/** All that `partsOn` does not give for the resources. Their profiles and operations are here. */
export function* partsBesideResources(shape: Shape, knowledge: Knowledge): Parts {
  if (shape.release) yield fhirPart(shape.release);
  yield* [...formatsOf(shape)].map(formatPart);
  yield* [...securityOf(shape)].map(securityPart);
  yield* [...smartCapabilitiesOf(shape)].map(smartPart);
  yield* SEARCH_FEATURES.filter((feature) => findSearchFeature(shape, feature)).map(
    searchFeaturePart,
  );
  for (const { id, versions } of detectGuides(shape, knowledge)) {
    yield* [undefined, ...versions].map((version) => guidePart(id, version));
  }
  for (const kind of ["PROFILE", "MESSAGE", "DOCUMENT"] as const) {
    for (const part of [...canonicalsOf(shape, kind).values()].flat()) {
      yield part;
      if (part.version)
        yield { kind, url: part.url, text: part.text.slice(0, part.text.indexOf("|")) };
    }
  }
  for (const { resource, name } of [...placementsOf(shape, knowledge).values()].flat()) {
    yield operationPart(resource, name);
  }
  if (shape.server) yield* partsOn(shape, shape.server, knowledge);
}

/** The interactions and searches of one resource, or of the system. */
export function* partsOn(shape: Shape, owner: Resource | Rest, knowledge: Knowledge): Parts {
  const type = "type" in owner ? owner.type : undefined;
  const ifYes = (part: DeclaredPart | undefined): DeclaredPart | undefined =>
    part && verdictOf(shape, questionOf(part), knowledge) === "YES" ? part : undefined;
  if (type !== undefined) yield resourcePart(type);
  for (const code of interactionsOf(owner)) yield interactionPart(type, code);
  for (const { name, allowStandalone, chains = [], modifiers = [] } of paramsOf(owner).values()) {
    if (!name) continue;
    if (allowStandalone !== false) yield searchParamPart(type, name);
    for (const chain of chains) yield ifYes(searchParamPart(type, `${name}.${chain}`));
    for (const modifier of modifiers) yield ifYes(searchParamPart(type, `${name}:${modifier}`));
  }
  if (!("type" in owner)) return;
  for (const { required } of combinationsOf(owner)) {
    if (required.length > 1) yield ifYes(combinationPart(type, required));
  }
  for (const { name, allowInclude, type: paramType = "reference" } of owner.searchParams) {
    if (allowInclude && paramType === "reference")
      yield ifYes(includePart(type, "_include", `${type}:${name}`));
  }
  const listed = refusesIncludes(shape) ? ifYes : (part: DeclaredPart | undefined) => part;
  for (const [direction, values] of [
    ["_include", owner.searchIncludes],
    ["_revinclude", owner.searchRevIncludes],
  ] as const) {
    for (const { value } of values) {
      const include = readInclude(type, direction, value);
      if (!include) continue;
      const { source, param, target } = include;
      yield listed(includePart(type, direction, { source, param }));
      if (target) yield listed(includePart(type, direction, include));
    }
  }
}

/** Whether nothing else in the shape bears on what `partsOn` gives for this resource. */
export function standsAlone(shape: Shape, resource: Resource): boolean {
  return !refusesIncludes(shape) && !listsSuffixesForAll(shape) && !hasOddSuffixes(resource);
}

/** An `allow-` extension can take back an include that another resource lists. */
const refusesIncludes = memo((shape: Shape) => [...resourcesOf(shape).values()].some(hasRefusal));

const hasRefusal = memo(({ searchParams }: Resource) =>
  searchParams.some((param) => param.allowInclude === false || param.allowRevinclude === false),
);

/** The verdict on a chain or modifier of such a parameter may rest on others, anywhere. */
const hasOddSuffixes = memo(({ searchParams }: Resource) =>
  searchParams.some(
    ({ name, chains, modifiers }) =>
      (chains?.length || modifiers?.length) && /^_has|[.:]/.test(name),
  ),
);

const listsSuffixesForAll = memo(
  ({ server }: Shape) => server?.searchParams.some(({ name }) => /[.:]/.test(name)) ?? false,
);
