import { CODES, readRequiredCode } from "./codes.ts";
import { quoted } from "./errors.ts";
import {
  hasExtensions,
  type ParameterUse,
  readExpectation,
  readOtherExtensions,
  readParameterUse,
} from "./extensions.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { areDistinct, distinctSearchParams } from "./merge.ts";
import type { SearchParam } from "./model.ts";
import {
  asElement,
  forgive,
  type Reader,
  readList,
  readReference,
  readRequired,
  readText,
  readTexts,
} from "./reader.ts";
import { isNode, isTrimmedText, NONE, type TreeNode } from "./tree.ts";
import { readVendorSuffixes } from "./vendor-extensions.ts";

/** The search parameters of a `rest` entry or a resource. */
export function readSearchParams(reader: Reader, owner: TreeNode): readonly SearchParam[] {
  const list = owner.searchParam;
  if (list === undefined) return NONE;
  const sharedUse = readParameterUse(owner);
  const isPlain = !sharedUse && Array.isArray(list) && list.every(isPlainParam);
  if (isPlain && areDistinct(list, ({ name }) => name)) return list.slice();
  const names = new Set<string>();
  const params = readList(reader, list, "searchParam", (_, item) => {
    const param =
      !sharedUse && isPlainParam(item) ? item : readSearchParam(reader, item, sharedUse);
    const countBefore = names.size;
    if (param && names.add(param.name).size === countBefore) {
      const message = `The search parameter ${quoted(param.name)} is listed again. List it once.`;
      forgive(reader, "duplicate-search-param", undefined, message);
    }
    return param;
  });
  return names.size === params.length ? params : distinctSearchParams(params);
}

/** Parameters are most of a statement, and nearly all are already as the model has them. */
function isPlainParam(item: unknown): item is SearchParam {
  if (!isNode(item) || item.name === undefined) return false;
  for (const key in item) {
    const isKept =
      key === "name" || key === "definition" || key === "type" || key === "documentation";
    if (!isKept || !isTrimmedText(item[key])) return false;
  }
  return CODES.searchParamType.includes(item.type as string);
}

function readSearchParam(
  reader: Reader,
  item: unknown,
  sharedUse: ParameterUse | undefined,
): SearchParam | undefined {
  const node = withKnownKeys(reader, asElement(reader, item, "name"), KEYS.searchParam);
  const name = readRequired(reader, node.name, "name");
  if (name === undefined) return undefined;
  const param: { -readonly [Key in keyof SearchParam]: SearchParam[Key] } = {
    name,
    type: readRequiredCode(reader, node.type, "type", CODES.searchParamType),
    definition: readReference(reader, node.definition, "definition"),
    documentation: readText(reader, node.documentation, "documentation"),
  };
  if (node.chain !== undefined) param.chains = readTexts(reader, node.chain, "chain");
  if (node.modifier !== undefined) param.modifiers = readTexts(reader, node.modifier, "modifier");
  if (hasExtensions(node) || node._name !== undefined) {
    param.expectation = readExpectation(reader, node) ?? readExpectation(reader, node._name);
    param.otherExtensions = readOtherExtensions(reader, node);
    const { chains, modifiers } = readVendorSuffixes(node);
    if (chains.length > 0) param.chains ??= chains;
    if (modifiers.length > 0) param.modifiers ??= modifiers;
  }
  const use = readParameterUse(node);
  if (use || sharedUse) {
    // Only a reference can be included, whatever the resource says of all its parameters.
    const shared = (param.type ?? "reference") === "reference" ? sharedUse : undefined;
    param.allowStandalone = use?.allowStandalone ?? sharedUse?.allowStandalone;
    param.allowInclude = use?.allowInclude ?? shared?.allowInclude;
    param.allowRevinclude = use?.allowRevinclude ?? shared?.allowRevinclude;
  }
  return param;
}
