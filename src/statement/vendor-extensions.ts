/** The vendors' own extensions that limit or grant a search. */

import { extensionsEndingIn, urlOf } from "./extensions.ts";
import { extensionValueOf, nodesOf, type TreeNode } from "./tree.ts";

export const REQUIRED_PARAMS_URL =
  "https://fhir.athena.io/StructureDefinition/ah-search-parameter-metadata";

/** athenahealth: every one of `requiredSearchParams`, and one set of `requiredAnySearchParams`. */
export function readRequiredSearchParams(resource: TreeNode): readonly string[][] | undefined {
  if (resource.extension === undefined) return undefined;
  const members = extensionsEndingIn(resource, "/ah-search-parameter-metadata").flatMap(
    ({ extension }) => nodesOf(extension),
  );
  const sets = (url: string): string[][] =>
    members
      .filter((member) => urlOf(member) === url)
      .map(namesIn)
      .filter((names) => names.length > 0);
  const [always, choices] = [sets("requiredSearchParams").flat(), sets("requiredAnySearchParams")];
  if (always.length + choices.length === 0) return undefined;
  return distinctSets((choices.length > 0 ? choices : [[]]).map((set) => [...set, ...always]));
}

/** Sorted, within and among themselves. */
export function distinctSets(sets: readonly (readonly string[])[]): string[][] {
  const texts = sets.map((names) => [...new Set(names)].sort().join());
  return [...new Set(texts)].sort().map((text) => text.split(","));
}

/** CareEvolution says what DSTU2 could: the chains and modifiers of a parameter. */
export function readVendorSuffixes(param: TreeNode): { chains: string[]; modifiers: string[] } {
  const listed = (name: string): string[] =>
    extensionsEndingIn(param, `#conformance-searchParam${name}`).flatMap(namesIn);
  return {
    chains: listed("Chain"),
    // It writes `not-in` as `NotIn`.
    modifiers: listed("Modifiers").map((name) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase()),
  };
}

function namesIn(extension: TreeNode): string[] {
  return (extensionValueOf(extension) ?? "").split(/[\s,]+/).filter(Boolean);
}
