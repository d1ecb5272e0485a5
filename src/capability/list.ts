import type { Resource, Rest, Shape } from "../statement/model.ts";
import { verdictOf } from "./answer.ts";
import { canonicalsOf } from "./declared/canonicals.ts";
import { findSearchFeature, formatsOf, securityOf, smartCapabilitiesOf } from "./declared/codes.ts";
import {
  combinationsOf,
  includesOf,
  interactionsOf,
  paramsOf,
  resourcesOf,
} from "./declared/resources.ts";
import { type CapabilityKind, type Part, SEARCH_FEATURES } from "./expression.ts";
import { detectGuides } from "./guides.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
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
  for (const part of declaredParts(shape, knowledge)) {
    if (!part) continue;
    const { text: capability, kind, resource } = part;
    distinct.set(
      capability,
      resource === undefined ? { capability, kind } : { capability, kind, resource },
    );
  }
  return [...distinct.values()].sort((a, b) => (a.capability < b.capability ? -1 : 1));
}

type Parts = Iterable<Part | undefined>;

/** In no order, with repeats and gaps. */
export function* declaredParts(shape: Shape, knowledge: Knowledge): Parts {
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
  for (const owner of shape.server ? [shape.server, ...resourcesOf(shape).values()] : []) {
    const type = "type" in owner ? owner.type : undefined;
    if (type !== undefined) yield resourcePart(type);
    for (const code of interactionsOf(owner)) yield interactionPart(type, code);
    // A listed parameter or include can be taken back by an `allow-` extension.
    for (const part of searchParts(owner, type)) {
      if (part && verdictOf(shape, questionOf(part), knowledge) === "YES") yield part;
    }
  }
}

function* searchParts(owner: Resource | Rest, type: string | undefined): Parts {
  for (const { name, chains = [], modifiers = [] } of paramsOf(owner).values()) {
    if (!name) continue;
    yield searchParamPart(type, name);
    for (const chain of chains) yield searchParamPart(type, `${name}.${chain}`);
    for (const modifier of modifiers) yield searchParamPart(type, `${name}:${modifier}`);
  }
  if (!("type" in owner)) return;
  for (const { required } of combinationsOf(owner)) {
    if (required.length > 1) yield combinationPart(type, required);
  }
  for (const { name, allowInclude, type: paramType = "reference" } of owner.searchParams) {
    if (allowInclude && paramType === "reference")
      yield includePart(type, "_include", `${type}:${name}`);
  }
  for (const direction of ["_include", "_revinclude"] as const) {
    for (const { source, param, target } of [...includesOf(owner, direction).values()].flat()) {
      yield includePart(type, direction, { source, param });
      if (target) yield includePart(type, direction, { source, param, target });
    }
  }
}
