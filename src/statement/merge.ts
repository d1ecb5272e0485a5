/** Merges what a statement lists twice. No result depends on which came first. */

import { EXPECTATIONS } from "./extensions.ts";
import type {
  Expectation,
  Expected,
  Marked,
  Operation,
  Resource,
  Rest,
  SearchCombination,
  SearchParam,
  Security,
} from "./model.ts";
import { distinctSets } from "./vendor-extensions.ts";

/** Up to this many, comparing each with each is quicker than building a set. */
const FEW = 24;

export function areDistinct<T>(items: readonly T[], keyOf: (item: T) => string): boolean {
  if (items.length < 2) return true;
  const keys = items.map(keyOf);
  if (keys.length > FEW) return new Set(keys).size === keys.length;
  return keys.every((key, at) => keys.indexOf(key) === at);
}

export function mergeBy<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
  merge: (first: T, second: T) => T,
): readonly T[] {
  if (areDistinct(items, keyOf)) return items;
  const byKey = new Map<string, T>();
  for (const item of items) {
    const key = keyOf(item);
    const earlier = byKey.get(key);
    byKey.set(key, earlier === undefined ? item : merge(earlier, item));
  }
  return [...byKey.values()];
}

export function distinctMarked(items: readonly Marked[]): readonly Marked[] {
  return mergeBy(items, (item) => item.value, mergeDescribed);
}

export function distinctOperations(items: readonly Operation[]): readonly Operation[] {
  if (areDistinct(items, ({ name }) => name)) return items;
  return mergeBy(items, ({ name, definition }) => `${name} ${definition ?? ""}`, mergeDescribed);
}

export function distinctCombinations(
  items: readonly SearchCombination[],
): readonly SearchCombination[] {
  const keyOf = ({ required, optional }: SearchCombination): string =>
    JSON.stringify([required.toSorted(), optional.toSorted()]);
  return mergeBy(items, keyOf, withStronger);
}

export function distinctSearchParams(items: readonly SearchParam[]): readonly SearchParam[] {
  return mergeBy(items, (param) => param.name, mergeSearchParams);
}

export function distinctResources(items: readonly Resource[]): readonly Resource[] {
  return mergeBy(items, (resource) => resource.type, mergeResources);
}

export function withStronger<T extends Expected>(a: T, b: T): T {
  const expectation = stronger(a.expectation, b.expectation);
  return expectation === a.expectation ? a : { ...a, expectation };
}

type Described = Pick<Marked, "expectation" | "documentation" | "otherExtensions">;

function mergeDescribed<T extends Described>(a: T, b: T): T {
  return {
    ...withStronger(a, b),
    documentation: either(a.documentation, b.documentation),
    otherExtensions: anyMarked(a.otherExtensions, b.otherExtensions),
  };
}

export function mergeRests(a: Rest, b: Rest): Rest {
  return {
    ...mergeDescribed(a, b),
    security: mergeSecurity(a.security, b.security),
    resources: distinctResources([...a.resources, ...b.resources]),
    interactions: bothMarked(a.interactions, b.interactions),
    searchParams: distinctSearchParams([...a.searchParams, ...b.searchParams]),
    operations: distinctOperations([...a.operations, ...b.operations]),
    compartments: [...new Set([...a.compartments, ...b.compartments])],
    markedCompartments: anyMarked(a.markedCompartments, b.markedCompartments),
  };
}

function mergeSecurity(a: Security | undefined, b: Security | undefined): Security | undefined {
  if (!a || !b) return a ?? b;
  return {
    ...withStronger(a, b),
    cors: anyTrue(a.cors, b.cors),
    services: bothMarked(a.services, b.services),
    description: either(a.description, b.description),
    otherExtensions: anyMarked(a.otherExtensions, b.otherExtensions),
  };
}

function mergeResources(a: Resource, b: Resource): Resource {
  const bases = distinctMarked([a.baseProfile, b.baseProfile].filter((base) => base !== undefined));
  const [baseProfile, ...otherBases] = bases.toSorted((x, y) => (x.value < y.value ? -1 : 1));
  const required = [...(a.requiredSearchParams ?? []), ...(b.requiredSearchParams ?? [])];
  return {
    ...mergeDescribed(a, b),
    interactions: bothMarked(a.interactions, b.interactions),
    flags: bothMarked(a.flags, b.flags),
    versioning: ablest(a.versioning, b.versioning),
    conditionalRead: ablest(a.conditionalRead, b.conditionalRead),
    conditionalDelete: ablest(a.conditionalDelete, b.conditionalDelete),
    versioningExpectation: stronger(a.versioningExpectation, b.versioningExpectation),
    markedOff: anyMarked(a.markedOff, b.markedOff),
    readsOnlyCurrentVersion: a.readsOnlyCurrentVersion ?? b.readsOnlyCurrentVersion,
    referencePolicies: bothMarked(a.referencePolicies, b.referencePolicies),
    searchParams: distinctSearchParams([...a.searchParams, ...b.searchParams]),
    searchCombinations: distinctCombinations([...a.searchCombinations, ...b.searchCombinations]),
    requiredSearchParams: required.length > 0 ? distinctSets(required) : undefined,
    searchIncludes: bothMarked(a.searchIncludes, b.searchIncludes),
    searchRevIncludes: bothMarked(a.searchRevIncludes, b.searchRevIncludes),
    operations: distinctOperations([...a.operations, ...b.operations]),
    baseProfile,
    supportedProfiles: bothMarked(a.supportedProfiles, [...b.supportedProfiles, ...otherBases]),
  };
}

function mergeSearchParams(a: SearchParam, b: SearchParam): SearchParam {
  return {
    ...mergeDescribed(a, b),
    type: either(a.type, b.type),
    definition: either(a.definition, b.definition),
    allowStandalone: anyTrue(a.allowStandalone, b.allowStandalone),
    allowInclude: anyTrue(a.allowInclude, b.allowInclude),
    allowRevinclude: anyTrue(a.allowRevinclude, b.allowRevinclude),
    chains: union(a.chains, b.chains),
    modifiers: union(a.modifiers, b.modifiers),
  };
}

function stronger(a?: Expectation, b?: Expectation): Expectation | undefined {
  return EXPECTATIONS.find((expectation) => expectation === a || expectation === b);
}

function bothMarked(a: readonly Marked[], b: readonly Marked[]): readonly Marked[] {
  return distinctMarked([...a, ...b]);
}

function anyMarked(a?: readonly Marked[], b?: readonly Marked[]): readonly Marked[] | undefined {
  return a && b ? bothMarked(a, b) : (a ?? b);
}

function either(a?: string, b?: string): string | undefined {
  return a === undefined || (b !== undefined && b < a) ? b : a;
}

const CODES_BY_ABILITY = [
  ...["versioned-update", "versioned"],
  ...["full-support", "modified-since", "not-match"],
  ...["multiple", "single"],
];

function ablest(a?: string, b?: string): string | undefined {
  return CODES_BY_ABILITY.find((code) => code === a || code === b) ?? either(a, b);
}

function anyTrue(a?: boolean, b?: boolean): boolean | undefined {
  return a || (b ?? a);
}

function union(a?: readonly string[], b?: readonly string[]): readonly string[] | undefined {
  return a && b ? [...new Set([...a, ...b])] : (a ?? b);
}
