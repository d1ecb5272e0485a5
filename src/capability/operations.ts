import type { Operation, Resource, Shape } from "../statement/model.ts";
import { splitCanonical } from "./codes.ts";
import { findResource, resourcesOf } from "./declared/resources.ts";
import type { OperationPart } from "./expression.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import {
  ONLY_PLACE,
  readOperationName,
  renamedFrom,
  SYSTEM,
  USUAL_TYPE,
} from "./known-operations.ts";
import { groupBy, memoWithKnowledge } from "./memo.ts";
import { operationPart } from "./parts.ts";
import { canonicalType, isAbstractType, standardType } from "./resource-types.ts";

export interface PlacedOperation {
  readonly name: string;
  /** A resource type, or `system`. */
  readonly on: string;
  readonly definition?: string;
}

export interface Placement {
  readonly name: string;
  /** Absent for the system. */
  readonly resource?: string;
  readonly definition?: string;
  readonly documentation?: string;
  /** The entry's own name and, unless that is under `rest`, its resource. */
  readonly listedAs: string;
  readonly listedUnder?: string;
  /** `name` is not the entry's, but that of its standard definition. */
  readonly isRenamed: boolean;
  /** Nothing said where it applies, so it is on the system for want of a better place. */
  readonly assumed: boolean;
}

/** The server's operations, once for each place where they apply. */
export function placedOperations(
  shape: Shape,
  knowledge: Knowledge = BUILT_IN,
): readonly PlacedOperation[] {
  return distinctOperations(shape, knowledge);
}

/** The name that an operation is known by: `$export` and `patient-export` both give `export`. */
export function operationName(text: string): string {
  return readOperationName(text.trim()).name;
}

/** What one operation that `shape` lists, under `resource` or else under `rest`, stands for. */
export function operationParts(
  shape: Shape,
  operation: Operation,
  resource?: string,
  knowledge: Knowledge = BUILT_IN,
): OperationPart[] {
  return place(shape, operation, resource, knowledge).map((each) =>
    operationPart(each.resource, each.name),
  );
}

/** The operations listed under a resource, then those listed under `rest` that belong to it. */
export function operationsOf(shape: Shape, resource: Resource, knowledge: Knowledge): Operation[] {
  const type = canonicalType(resource.type);
  const byName = new Map(resource.operations.map((each) => [operationName(each.name), each]));
  const placed: Operation[] = [];
  for (const operation of shape.server?.operations ?? []) {
    const name = operationName(operation.name);
    const belongs = place(shape, operation, undefined, knowledge).some(
      (at) => at.resource === type,
    );
    if (!belongs || byName.has(name)) continue;
    byName.set(name, operation);
    placed.push({ ...operation, name });
  }
  return [...resource.operations, ...placed];
}

/** Keyed by name, in lower case. */
export const placementsOf = memoWithKnowledge(
  (shape: Shape, knowledge): ReadonlyMap<string, readonly Placement[]> => {
    const underResources = [...resourcesOf(shape).values()].flatMap(({ type, operations }) =>
      operations.flatMap((operation) => placeByEachName(shape, operation, type, knowledge)),
    );
    const underRest = (shape.server?.operations ?? []).flatMap((operation) =>
      placeByEachName(shape, operation, undefined, knowledge),
    );
    return groupBy([...underResources, ...underRest], ({ name }) => name.toLowerCase());
  },
);

const distinctOperations = memoWithKnowledge((shape: Shape, knowledge) => {
  const distinct = new Map<string, PlacedOperation>();
  for (const { name, resource = SYSTEM, definition } of [
    ...placementsOf(shape, knowledge).values(),
  ].flat()) {
    const key = `${resource}/$${name}`;
    if (distinct.get(key)?.definition) continue;
    distinct.set(key, { name, on: resource, ...(definition && { definition }) });
  }
  return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, placed]) => placed);
});

/** A standard operation that is listed under a name of its own answers to both. */
function placeByEachName(
  shape: Shape,
  operation: Operation,
  listedUnder: string | undefined,
  knowledge: Knowledge,
): Placement[] {
  const placements = place(shape, operation, listedUnder, knowledge);
  return placements.flatMap((each) =>
    each.isRenamed ? [each, { ...each, name: operation.name, isRenamed: false }] : each,
  );
}

function place(
  shape: Shape,
  operation: Operation,
  listedUnder: string | undefined,
  knowledge: Knowledge,
): Placement[] {
  const { definition } = operation;
  const standardName = renamedFrom(operation);
  const { name, type } = readOperationName(standardName ?? operation.name);
  if (!name) return [];
  const at = (resource?: string, assumed = false): Placement => ({
    name,
    resource: resource && canonicalType(resource),
    definition,
    documentation: operation.documentation,
    listedAs: operation.name,
    listedUnder,
    isRenamed: standardName !== undefined,
    assumed,
  });
  if (listedUnder !== undefined) return [at(type ?? listedUnder)];

  const onType = (each: string): Placement[] =>
    isAbstractType(each)
      ? [...resourcesOf(shape).values()].map((listed) => at(listed.type))
      : [at(each)];
  const loaded = definition ? knowledge.operationPlaces(splitCanonical(definition).url) : undefined;
  if (loaded && (loaded.system || loaded.types.length > 0)) {
    return [...(loaded.system ? [at()] : []), ...loaded.types.flatMap(onType)];
  }
  const known = type ?? onlyPlace(shape, name);
  if (known === SYSTEM) return [at()];
  const inferred = known ?? typeInDefinition(shape, name, definition) ?? USUAL_TYPE.get(name);
  const placements = inferred ? onType(inferred) : [];
  return placements.length > 0 ? placements : [at(undefined, true)];
}

function onlyPlace({ release }: Shape, name: string): string | undefined {
  const beforeCodeSystem = release === "DSTU1" || release === "DSTU2";
  return name === "lookup" && beforeCodeSystem ? "ValueSet" : ONLY_PLACE.get(name);
}

/** The type in a URL that ends like `Patient-everything` or `patient-operation-everything.html`. */
function typeInDefinition(shape: Shape, name: string, definition = ""): string | undefined {
  const path = definition
    .toLowerCase()
    .replace(/[|?#].*/s, "")
    .replace(/\.(?:html|json|xml)$|\/$/, "");
  const id = path.slice(path.lastIndexOf("/") + 1);
  const ending = `-${name.toLowerCase()}`;
  if (!id.endsWith(ending)) return undefined;
  const words = id.slice(0, -ending.length).split("-");
  // Guides publish each definition as a page named `OperationDefinition-ID`.
  if (words.length === 1 && words[0] === "operationdefinition") return undefined;
  // HAPI puts the levels (instance, type, system) between the type and the name.
  if (/^(?:operation|[its]{0,3})$/.test(words.at(-1) ?? "")) words.pop();
  const word = words.at(-1) ?? "";
  return standardType(word) ?? findResource(shape, word)?.type;
}
