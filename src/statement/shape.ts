import { addressIn, mapTexts, ownAddresses, withStandIn } from "./address.ts";
import { mergeBy } from "./merge.ts";
import type { Marked, Operation, Resource, Rest, SearchParam, Shape, Statement } from "./model.ts";
import { ownHosts, withoutOwnHost } from "./tenant.ts";
import { NONE } from "./tree.ts";

/**
 * What verdicts need of a statement, and nothing of the tenant's own. Keys and lists are in a
 * fixed order, so equal shapes have equal JSON.
 */
export function shapeOf(
  statement: Shape & Pick<Statement, "implementation">,
  baseUrl?: string,
): Shape {
  const { server, smart } = statement;
  return {
    fhirVersion: statement.fhirVersion,
    release: statement.release,
    subsetted: statement.subsetted,
    formats: trimMarked(statement.formats),
    patchFormats: trimMarked(statement.patchFormats),
    instantiates: trimMarked(statement.instantiates),
    imports: trimMarked(statement.imports),
    implementationGuides: trimMarked(statement.implementationGuides),
    profiles: trimMarked(statement.profiles),
    server: server && trimRest(server, ownHosts(statement, baseUrl)),
    messages: sortedBy(
      statement.messages.map(({ mode, definition }) => ({ mode, definition })),
      ({ mode, definition }) => `${mode} ${definition}`,
    ),
    documents: sortedBy(
      statement.documents.map(({ mode, profile }) => ({ mode, profile })),
      ({ mode, profile }) => `${mode} ${profile}`,
    ),
    smart: smart && { source: smart.source, capabilities: smart.capabilities?.toSorted() },
  };
}

/** A shape as JSON, with a stand-in for the tenant's `address` if it names that anywhere. */
export function sharedShapeOf(
  statement: Statement,
  baseUrl: string | undefined,
): { json: string; address?: string } {
  const shape = shapeOf(statement, baseUrl);
  const json = JSON.stringify(shape);
  const address = addressIn(json, ownAddresses(statement, baseUrl));
  if (address === undefined) return { json };
  // Its lists are sorted again, since their order followed the address.
  const shared = shapeOf(mapTexts(shape, (text) => withStandIn(text, address)));
  return { json: JSON.stringify(shared), address };
}

/** A statement that says nothing but what the shape does. */
export function bareStatementOf({ smart, ...shape }: Shape): Statement {
  return {
    resourceType: "CapabilityStatement",
    jurisdictions: NONE,
    extensions: NONE,
    forgiven: NONE,
    smart: smart && { scopes: NONE, grantTypes: NONE, codeChallengeMethods: NONE, ...smart },
    ...shape,
  };
}

function trimRest(rest: Rest, hosts: readonly string[]): Rest {
  const { security } = rest;
  return {
    security: security && { cors: security.cors, services: trimMarked(security.services) },
    resources: sortedBy(
      rest.resources.map((resource) => trimResource(resource, hosts)),
      (resource) => resource.type,
    ),
    interactions: trimMarked(rest.interactions),
    searchParams: trimSearchParams(rest.searchParams),
    operations: trimOperations(rest.operations, hosts),
    compartments: rest.compartments
      .map((url) => withoutOwnHost(url, hosts, "CompartmentDefinition"))
      .sort(),
  };
}

function trimResource(resource: Resource, hosts: readonly string[]): Resource {
  const combinations = resource.searchCombinations.map(({ required, optional }) => ({
    required: required.toSorted(),
    optional: optional.toSorted(),
  }));
  return {
    type: resource.type,
    interactions: trimMarked(resource.interactions),
    flags: trimMarked(resource.flags),
    versioning: resource.versioning,
    conditionalRead: resource.conditionalRead,
    conditionalDelete: resource.conditionalDelete,
    referencePolicies: trimMarked(resource.referencePolicies),
    searchParams: trimSearchParams(resource.searchParams),
    searchCombinations: sortedBy(combinations, (combination) => JSON.stringify(combination)),
    searchIncludes: trimMarked(resource.searchIncludes),
    searchRevIncludes: trimMarked(resource.searchRevIncludes),
    operations: trimOperations(resource.operations, hosts),
    baseProfile: resource.baseProfile && { value: resource.baseProfile.value },
    supportedProfiles: trimMarked(resource.supportedProfiles),
  };
}

function trimSearchParams(params: readonly SearchParam[]): readonly SearchParam[] {
  return sortedBy(params.map(trimSearchParam), (param) => param.name);
}

function trimSearchParam(param: SearchParam): SearchParam {
  const { name, type, allowStandalone, allowInclude, allowRevinclude, chains, modifiers } = param;
  const isPlain =
    (allowStandalone ?? allowInclude ?? allowRevinclude ?? chains ?? modifiers) === undefined;
  if (isPlain) return { name, type };
  return {
    name,
    type,
    allowStandalone,
    allowInclude,
    allowRevinclude,
    chains: chains?.toSorted(),
    modifiers: modifiers?.toSorted(),
  };
}

function trimOperations(
  operations: readonly Operation[],
  hosts: readonly string[],
): readonly Operation[] {
  const keyOf = ({ name, definition }: Operation): string => `${name} ${definition ?? ""}`;
  const portable = operations.map(({ name, definition }) => ({
    name,
    definition: definition && withoutOwnHost(definition, hosts),
  }));
  return sortedBy(
    mergeBy(portable, keyOf, (first) => first),
    keyOf,
  );
}

function trimMarked(items: readonly Marked[]): readonly Marked[] {
  if (items.length === 0) return NONE;
  return items
    .map((item) => item.value)
    .sort()
    .map((value) => ({ value }));
}

function sortedBy<T>(items: readonly T[], keyOf: (item: T) => string): readonly T[] {
  if (items.length === 0) return NONE;
  return items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
