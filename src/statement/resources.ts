import { CODES, readCode } from "./codes.ts";
import { quoted } from "./errors.ts";
import {
  marked,
  readCombinations,
  readExpectation,
  readMarkedList,
  readOtherExtensions,
} from "./extensions.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { distinctCombinations, distinctMarked, distinctResources } from "./merge.ts";
import type { Marked, Resource } from "./model.ts";
import { readActions } from "./operations.ts";
import {
  asElement,
  createReader,
  forgive,
  type PlacedFault,
  type Reader,
  readBoolean,
  readList,
  readReference,
  readRequired,
  readText,
} from "./reader.ts";
import { readSearchParams } from "./search-params.ts";
import { booleanOf, listOf, NONE, type TreeNode, textOf } from "./tree.ts";
import { readRequiredSearchParams } from "./vendor-extensions.ts";

const BOOLEAN_FLAGS = [
  ["conditionalCreate", "_conditionalCreate", "conditional-create"],
  ["conditionalUpdate", "_conditionalUpdate", "conditional-update"],
  ["conditionalPatch", "_conditionalPatch", "conditional-patch"],
  ["updateCreate", "_updateCreate", "update-create"],
  ["readHistory", "_readHistory", "read-history"],
] as const;

export interface ResourceList {
  readonly resources: readonly Resource[];
  /** With paths from the `rest` entry. */
  readonly faults: readonly PlacedFault[];
}

/** Takes the place of `rest.resource` in a tree, when that list has been read already. */
export class ReadAlready {
  readonly list: ResourceList;

  constructor(list: ResourceList) {
    this.list = list;
  }
}

/** Reads the resources of a `rest` entry apart from their statement. */
export function readResourceList(rest: TreeNode, isXml: boolean): ResourceList {
  const reader = createReader(isXml);
  const resources = readResources(reader, rest);
  const faults = reader.forgiven.map((fault, at) => ({ ...fault, depth: reader.depths[at] ?? 0 }));
  return { resources, faults };
}

export function readResources(reader: Reader, rest: TreeNode): readonly Resource[] {
  if (rest.resource instanceof ReadAlready) {
    const { resources, faults } = rest.resource.list;
    for (const { rule, path, message, depth } of faults)
      forgive(reader, rule, path, message, depth);
    return resources;
  }
  const types = new Set<string>();
  const resources = readList(reader, rest.resource, "resource", (_, item) => {
    const resource = readResource(reader, item);
    if (!resource) return undefined;
    if (types.has(resource.type)) {
      const message = `The type ${quoted(resource.type)} is listed again. Merge its entries.`;
      forgive(reader, "duplicate-resource", undefined, message);
    }
    types.add(resource.type);
    return resource;
  });
  return types.size === resources.length ? resources : distinctResources(resources);
}

function readResource(reader: Reader, item: unknown): Resource | undefined {
  const node = withKnownKeys(reader, asElement(reader, item, "type"), KEYS.resource);
  const type = readRequired(reader, node.type, "type");
  if (type === undefined) return undefined;
  const { interactions, operations } = readActions(reader, node);
  const { flags, versioning, versioningExpectation, conditionalRead, conditionalDelete } =
    readFlags(reader, node);
  const readsOnlyCurrentVersion =
    booleanOf(node.readHistory) === false &&
    interactions.some(({ value }) => /^vread$/i.test(value));
  const { baseProfile, supportedProfiles } = readProfiles(reader, node);
  return {
    type,
    expectation: readExpectation(reader, node) ?? readExpectation(reader, node._type),
    documentation: readText(reader, node.documentation, "documentation"),
    interactions,
    flags,
    versioning,
    conditionalRead,
    conditionalDelete,
    versioningExpectation,
    markedOff: readMarkedOff(reader, node),
    readsOnlyCurrentVersion: readsOnlyCurrentVersion || undefined,
    referencePolicies: distinctMarked(readMarkedList(reader, node, "referencePolicy")),
    searchParams: readSearchParams(reader, node),
    searchCombinations: distinctCombinations(readCombinations(reader, node)),
    requiredSearchParams: readRequiredSearchParams(node),
    searchIncludes: distinctMarked(readMarkedList(reader, node, "searchInclude")),
    searchRevIncludes: distinctMarked(readMarkedList(reader, node, "searchRevInclude")),
    operations,
    baseProfile,
    supportedProfiles,
    otherExtensions: readOtherExtensions(reader, node),
  };
}

function readFlags(
  reader: Reader,
  node: TreeNode,
): Pick<
  Resource,
  "flags" | "versioning" | "versioningExpectation" | "conditionalRead" | "conditionalDelete"
> {
  const flags: Marked[] = [];
  const raise = (flag: string, extra: unknown) =>
    flags.push(marked(flag, readExpectation(reader, extra)));

  for (const [key, extraKey, flag] of BOOLEAN_FLAGS) {
    if (readBoolean(reader, node[key], key)) raise(flag, node[extraKey]);
  }
  const versioning = readCode(reader, node.versioning, "versioning", CODES.versioning);
  const conditionalRead = readSupport(reader, node, "conditionalRead", "full-support");
  const conditionalDelete = readSupport(reader, node, "conditionalDelete", "single");
  const versioningExpectation = readExpectation(reader, node._versioning);
  if (versioning === "versioned-update") flags.push(marked(versioning, versioningExpectation));
  if (isSupported(conditionalRead)) raise("conditional-read", node._conditionalRead);
  if (isSupported(conditionalDelete)) raise("conditional-delete", node._conditionalDelete);
  return { flags, versioning, versioningExpectation, conditionalRead, conditionalDelete };
}

const FLAG_KEYS = [
  ...BOOLEAN_FLAGS.map(([key, extraKey]) => [key, extraKey] as const),
  ["conditionalRead", "_conditionalRead"],
  ["conditionalDelete", "_conditionalDelete"],
] as const;

function readMarkedOff(reader: Reader, node: TreeNode): readonly Marked[] | undefined {
  const off = FLAG_KEYS.flatMap(([key, extraKey]) => {
    if (node[extraKey] === undefined) return NONE;
    const isOff = booleanOf(node[key]) === false || textOf(node[key]) === "not-supported";
    const expectation = isOff ? readExpectation(reader, node[extraKey]) : undefined;
    return expectation ? marked(key, expectation) : NONE;
  });
  return off.length > 0 ? off : undefined;
}

/** A code for how far something is supported. Ballots of DSTU2 have a boolean in its place. */
function readSupport(
  reader: Reader,
  node: TreeNode,
  key: "conditionalRead" | "conditionalDelete",
  whenTrue: string,
): string | undefined {
  const flag = booleanOf(node[key]);
  if (flag === undefined) return readCode(reader, node[key], key, CODES[key]);
  return flag ? whenTrue : "not-supported";
}

function isSupported(code: string | undefined): boolean {
  return code !== undefined && code !== "not-supported";
}

function readProfiles(
  reader: Reader,
  node: TreeNode,
): Pick<Resource, "baseProfile" | "supportedProfiles"> {
  const supported = readMarkedList(reader, node, "supportedProfile");
  if (listOf(node.profile).length > 1) {
    const message = "Found several profiles. Keep one, and move the others to supportedProfile.";
    forgive(reader, "list-for-scalar", "profile", message);
    const [baseProfile, ...others] = readMarkedList(reader, node, "profile").toSorted((a, b) =>
      a.value < b.value ? -1 : 1,
    );
    return { baseProfile, supportedProfiles: distinctMarked([...supported, ...others]) };
  }
  const url = readReference(reader, node.profile, "profile");
  const expectation = readExpectation(reader, node._profile ?? node.profile);
  const baseProfile = url === undefined ? undefined : marked(url, expectation);
  return { baseProfile, supportedProfiles: distinctMarked(supported) };
}
