import type { Marked, Resource, Rest, SearchParam, Shape } from "../../statement/model.ts";
import { DEGREES, interactionCode, selectingParams } from "../codes.ts";
import type { Include, IncludeDirection } from "../expression.ts";
import { groupBy, memo } from "../memo.ts";
import { readInclude } from "../parts.ts";

/** The server's resources, one for each type whatever its letter case, keyed in lower case. */
export const resourcesOf = memo((shape: Shape): ReadonlyMap<string, Resource> => {
  const resources = new Map<string, Resource>();
  for (const resource of shape.server?.resources ?? []) {
    const key = resource.type.toLowerCase();
    const earlier = resources.get(key);
    if (key) resources.set(key, earlier ? merge(earlier, resource) : resource);
  }
  return resources;
});

/**
 * Where each type is listed. It holds no resource, because what a memo holds outlives the young
 * generation: a statement that is asked one question would be copied whole before it is freed.
 */
const placesOf = memo((shape: Shape): ReadonlyMap<string, number | "several"> => {
  const places = new Map<string, number | "several">();
  shape.server?.resources.forEach(({ type }, at) => {
    const key = type.toLowerCase();
    if (key) places.set(key, places.has(key) ? "several" : at);
  });
  return places;
});

export function findResource(shape: Shape, type: string): Resource | undefined {
  const key = type.toLowerCase();
  const place = placesOf(shape).get(key);
  if (place === "several") return resourcesOf(shape).get(key);
  return place === undefined ? undefined : shape.server?.resources[place];
}

/** Interaction codes and flags. Codes that FHIR does not have are left out. */
export const interactionsOf = memo((owner: Resource | Rest): ReadonlySet<string> => {
  const level = "type" in owner ? "type" : "system";
  const listed = "type" in owner ? [...owner.interactions, ...owner.flags] : owner.interactions;
  return new Set(listed.flatMap(({ value }) => interactionCode(value, level) ?? []));
});

/** Those of `DEGREES` that a resource declares. */
export function degreesOf(resource: Resource): string[] {
  const { conditionalRead, conditionalDelete, versioning, referencePolicies } = resource;
  const reads =
    conditionalRead === "full-support" ? ["modified-since", "not-match"] : [conditionalRead];
  return [
    ...reads.map((code) => `conditional-read-${code}`),
    `conditional-delete-${conditionalDelete}`,
    versioning === "versioned-update" ? "versioned" : `${versioning}`,
    ...referencePolicies.map(({ value }) => `reference-${value.toLowerCase()}`),
  ].filter((code) => DEGREES.includes(code));
}

export const paramsOf = memo(
  (owner: Resource | Rest): ReadonlyMap<string, SearchParam> =>
    new Map(owner.searchParams.map((param) => [param.name, param])),
);

/** A type's own entry wins over the one for all types. */
export function findParam(
  shape: Shape,
  resource: Resource | undefined,
  name: string,
): SearchParam | undefined {
  return (
    (resource && paramsOf(resource).get(name)) ?? (shape.server && paramsOf(shape.server).get(name))
  );
}

export const combinationsOf = memo((resource: Resource) =>
  resource.searchCombinations.map(({ required, optional }) => ({
    required: selectingParams(required),
    allowed: new Set([...required, ...optional]),
  })),
);

const INCLUDES = {
  _include: memo((resource: Resource) =>
    indexIncludes(resource, "_include", resource.searchIncludes),
  ),
  _revinclude: memo((resource: Resource) =>
    indexIncludes(resource, "_revinclude", resource.searchRevIncludes),
  ),
};

/** Keyed by `includeKey`. */
export function includesOf(
  resource: Resource,
  direction: IncludeDirection,
): ReadonlyMap<string, readonly Include[]> {
  return INCLUDES[direction](resource);
}

export function includeKey({ source = "", param }: Include): string {
  return `${source}:${param}`.toLowerCase();
}

function indexIncludes(
  resource: Resource,
  direction: IncludeDirection,
  listed: readonly Marked[],
): Map<string, Include[]> {
  const includes = listed.flatMap(
    ({ value }) => readInclude(resource.type, direction, value) ?? [],
  );
  return groupBy(includes, includeKey);
}

function merge(first: Resource, second: Resource): Resource {
  return {
    ...first,
    interactions: [...first.interactions, ...second.interactions],
    flags: [...first.flags, ...second.flags],
    searchParams: [...first.searchParams, ...second.searchParams],
    searchCombinations: [...first.searchCombinations, ...second.searchCombinations],
    requiredSearchParams: first.requiredSearchParams ?? second.requiredSearchParams,
    searchIncludes: [...first.searchIncludes, ...second.searchIncludes],
    searchRevIncludes: [...first.searchRevIncludes, ...second.searchRevIncludes],
    operations: [...first.operations, ...second.operations],
  };
}
