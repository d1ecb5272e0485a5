import { quoted } from "./errors.ts";
import type { Expectation, Extension, Marked, SearchCombination, SearchParam } from "./model.ts";
import { forgive, type Reader, readList, readReference } from "./reader.ts";
import {
  booleanOf,
  extensionValueOf,
  isTrimmedText,
  listOf,
  NONE,
  nodeOf,
  nodesOf,
  type TreeNode,
  textOf,
} from "./tree.ts";

export type ParameterUse = Pick<
  SearchParam,
  "allowStandalone" | "allowInclude" | "allowRevinclude"
>;

/** Strongest first. */
export const EXPECTATIONS: readonly Expectation[] = [
  "SHALL",
  "SHALL_NOT",
  "SHOULD",
  "SHOULD_NOT",
  "MAY",
];

const EXPECTATION_URL =
  /(capabilitystatement-|conformance[-#]|CapabilityStatementImports)expectation$/i;
const PROHIBITED_URL = /(capabilitystatement|conformance)-prohibited$/i;
const SEARCH_URL = /-search-parameter-(?:combination|use)$/;
const MAX_EXTENSION_DEPTH = 10;

/** The expectation marked on an element, or on the `_name` sibling of a primitive. */
export function readExpectation(reader: Reader, element: unknown): Expectation | undefined {
  if (typeof element !== "object") return undefined;
  let expectation: Expectation | undefined;
  for (const extension of allExtensionsOf(nodeOf(element))) {
    const url = urlOf(extension);
    if (PROHIBITED_URL.test(url) && booleanOf(extensionValueOf(extension))) return "SHALL_NOT";
    if (!EXPECTATION_URL.test(url)) continue;
    const code = extensionValueOf(extension) ?? "";
    const spelling = code.toUpperCase().replace(/[- ]/, "_");
    const known = EXPECTATIONS.find((candidate) => candidate === spelling);
    if (!known) {
      const message = `Ignored the expectation ${quoted(code)}. Use SHALL, SHOULD, MAY or SHOULD-NOT.`;
      forgive(reader, "unknown-expectation", undefined, message);
    }
    expectation ??= known;
  }
  return expectation;
}

export function hasExtensions(node: TreeNode): boolean {
  return node.extension !== undefined || node.modifierExtension !== undefined;
}

/** Without their values: HAPI's counts a type's resources, which is no change to a statement. */
export function readOtherExtensions(reader: Reader, node: TreeNode): readonly Marked[] | undefined {
  if (!hasExtensions(node)) return undefined;
  const others = new Map<string, Marked>();
  for (const extension of allExtensionsOf(node)) {
    const url = urlOf(extension);
    if (url && ![EXPECTATION_URL, PROHIBITED_URL, SEARCH_URL].some((known) => known.test(url)))
      others.set(
        url,
        marked(url, readExpectation(reader, extension) ?? others.get(url)?.expectation),
      );
  }
  return others.size > 0 ? [...others.values()] : undefined;
}

export function marked(value: string, expectation: Expectation | undefined): Marked {
  return expectation ? { value, expectation } : { value };
}

/** A list of codes or references, each paired by index with its entry in the `_key` list. */
export function readMarkedList(reader: Reader, node: TreeNode, key: string): readonly Marked[] {
  const list = node[key];
  if (list === undefined) return NONE;
  const extras = listOf(node[`_${key}`]);
  // A large statement has thousands of includes, and they are nearly always plain.
  if (extras.length === 0 && Array.isArray(list) && list.every(isTrimmedText))
    return list.map((value) => ({ value }));
  const readItem = (_: Reader, item: unknown, index: number): Marked | undefined => {
    const value = readReference(reader, item, "");
    if (value === undefined) return undefined;
    return marked(value, readExpectation(reader, extras[index] ?? item));
  };
  return readList(reader, list, key, readItem, extras);
}

export function readCombinations(reader: Reader, resource: TreeNode): readonly SearchCombination[] {
  if (resource.extension === undefined) return NONE;
  return extensionsEndingIn(resource, "-search-parameter-combination").flatMap((combination) => {
    const required = new Set<string>();
    const optional = new Set<string>();
    for (const member of nodesOf(combination.extension)) {
      const url = urlOf(member);
      const name = extensionValueOf(member);
      if (name === undefined) continue;
      if (url === "optional") optional.add(name);
      else if (url === "required") required.add(name);
      else if (url.includes("/SearchParameter/")) {
        required.add(name);
        const message = `Took the member ${quoted(name)} as required. Give it the url "required".`;
        forgive(reader, "combination-member-url", "extension", message);
      }
    }
    if (required.size + optional.size === 0) return [];
    const expectation = readExpectation(reader, combination);
    return { required: [...required], optional: [...optional], expectation };
  });
}

export function readParameterUse(node: TreeNode): ParameterUse | undefined {
  if (node.extension === undefined) return undefined;
  const [use] = extensionsEndingIn(node, "-search-parameter-use");
  if (!use) return undefined;
  const allows = (name: string): boolean | undefined => {
    const [part] = extensionsEndingIn(use, name);
    return part && booleanOf(extensionValueOf(part));
  };
  return {
    allowStandalone: allows("allow-standalone"),
    allowInclude: allows("allow-include"),
    allowRevinclude: allows("allow-revinclude"),
  };
}

export function readExtensions(node: TreeNode, depth = 0): readonly Extension[] {
  if (depth >= MAX_EXTENSION_DEPTH) return NONE;
  return nodesOf(node.extension)
    .filter(urlOf)
    .map((extension) => ({
      url: urlOf(extension),
      value: extensionValueOf(extension),
      extensions: readExtensions(extension, depth + 1),
    }));
}

/** FHIR defines `prohibited` as a modifier extension, and guides write it as either kind. */
function allExtensionsOf(node: TreeNode | undefined): readonly TreeNode[] {
  const plain = nodesOf(node?.extension);
  return node?.modifierExtension ? [...plain, ...nodesOf(node.modifierExtension)] : plain;
}

export function extensionsEndingIn(node: TreeNode, ending: string): TreeNode[] {
  return nodesOf(node.extension).filter((extension) => urlOf(extension).endsWith(ending));
}

export function urlOf(extension: TreeNode): string {
  return textOf(extension.url) ?? "";
}
