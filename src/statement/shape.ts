import { addressIn, mapTexts, ownAddresses, withStandIn } from "./address.ts";
import { mergeBy } from "./merge.ts";
import type { Marked, Operation, Resource, Rest, SearchParam, Shape, Statement } from "./model.ts";
import { doubtsIn } from "./prose/limits.ts";
import { type LimitingDocumentation, limitingDocumentationOf } from "./prose/search-limits.ts";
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
    smartProblem: statement.smartProblem,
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
  const limiting = limitingDocumentationOf(rest);
  return {
    documentation: limiting.own,
    security: security && { cors: security.cors, services: trimMarked(security.services) },
    resources: sortedBy(
      rest.resources.map((resource) => trimResource(resource, hosts)),
      (resource) => resource.type,
    ),
    interactions: trimInteractions(rest.interactions, limiting),
    searchParams: trimSearchParams(rest.searchParams, limiting),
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
  const limiting = limitingDocumentationOf(resource);
  return {
    type: resource.type,
    documentation: limiting.own,
    interactions: trimInteractions(resource.interactions, limiting),
    flags: trimMarked(resource.flags),
    versioning: resource.versioning,
    conditionalRead: resource.conditionalRead,
    conditionalDelete: resource.conditionalDelete,
    readsOnlyCurrentVersion: resource.readsOnlyCurrentVersion,
    referencePolicies: trimMarked(resource.referencePolicies),
    searchParams: trimSearchParams(resource.searchParams, limiting),
    searchCombinations: sortedBy(combinations, (combination) => JSON.stringify(combination)),
    requiredSearchParams: resource.requiredSearchParams,
    searchIncludes: trimMarked(resource.searchIncludes),
    searchRevIncludes: trimMarked(resource.searchRevIncludes),
    operations: trimOperations(resource.operations, hosts),
    baseProfile: resource.baseProfile && { value: resource.baseProfile.value },
    supportedProfiles: trimMarked(resource.supportedProfiles),
  };
}

function trimInteractions(
  interactions: readonly Marked[],
  { ofInteraction }: LimitingDocumentation,
): readonly Marked[] {
  const trimmed = interactions.map(({ value }) => ({ value, documentation: ofInteraction(value) }));
  return sortedBy(trimmed, ({ value }) => value);
}

function trimSearchParams(
  params: readonly SearchParam[],
  { ofParam }: LimitingDocumentation,
): readonly SearchParam[] {
  const trimmed = params.map((param) => trimSearchParam(param, ofParam(param.name)));
  return sortedBy(trimmed, ({ name }) => name);
}

function trimSearchParam(param: SearchParam, documentation: string | undefined): SearchParam {
  const { name, type, allowStandalone, allowInclude, allowRevinclude, chains, modifiers } = param;
  const isPlain =
    (allowStandalone ?? allowInclude ?? allowRevinclude ?? chains ?? modifiers) === undefined;
  if (isPlain) return { name, type, documentation };
  return {
    name,
    type,
    documentation,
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
  const portable = operations.map(({ name, definition, documentation }) => ({
    name,
    definition: definition && withoutOwnHost(definition, hosts),
    documentation: doubtsIn(documentation).join("\n\n") || undefined,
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
