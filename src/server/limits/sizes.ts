import {
  type FieldNode,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  Kind,
  type SelectionSetNode,
} from "graphql";

/** What the executor's objects take in memory, beside their text. */
const OBJECT_BYTES = 100;
const FIELD_BYTES = 24;
/** The punctuation around a value in a list or in JSON, or the digits of a number. */
const VALUE_BYTES = 8;
/** An error has a stack, and takes as long to present as many fields do. */
const ERROR_BYTES = 16 * 1024;

type Selected = Pick<GraphQLResolveInfo, "fieldNodes" | "fragments">;

/** What a field's value adds to the answer. An object is counted with its keys, and without their values. */
export type Measure = (value: unknown, info: Selected) => number;

export function measureFor(type: GraphQLOutputType): Measure {
  if (isLeafType(getNamedType(type))) return (value) => sizeOfJson(value);
  if (!isListType(getNullableType(type))) return (value, info) => (value ? sizeOfObject(info) : 0);
  return (value, info) => (Array.isArray(value) ? value.length * sizeOfObject(info) : 0);
}

/** About the length of its text. The count stops once it is past `enough`. */
export function sizeOfJson(value: unknown, enough = Infinity): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 0;
  let size = 0;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && size <= enough; at++)
      size += VALUE_BYTES + sizeOfJson(value[at], enough - size);
    return size;
  }
  for (const key in value) {
    size += VALUE_BYTES + key.length + sizeOfJson(value[key as never], enough - size);
    if (size > enough) break;
  }
  return size;
}

export function sizeOfError(error: unknown, { fieldNodes }: Selected): number {
  // Its line and column are found by reading the query up to the field.
  const offsets = fieldNodes.reduce((sum, { loc }) => sum + (loc?.start ?? 0), 0);
  return ERROR_BYTES + offsets + (error instanceof Error ? error.message.length : 0);
}

const keySizes = new WeakMap<FieldNode, number>();

export function sizeOfObject({ fieldNodes, fragments }: Selected): number {
  let size = OBJECT_BYTES;
  for (const node of fieldNodes) {
    let keys = keySizes.get(node);
    if (keys === undefined) {
      keys = sizeOfKeys(node.selectionSet, fragments);
      keySizes.set(node, keys);
    }
    size += keys;
  }
  return size;
}

function sizeOfKeys(set: SelectionSetNode | undefined, fragments: Selected["fragments"]): number {
  let size = 0;
  for (const selection of set?.selections ?? []) {
    if (selection.kind === Kind.FIELD)
      size += FIELD_BYTES + (selection.alias ?? selection.name).value.length;
    else if (selection.kind === Kind.INLINE_FRAGMENT)
      size += sizeOfKeys(selection.selectionSet, fragments);
    else size += sizeOfKeys(fragments[selection.name.value]?.selectionSet, fragments);
  }
  return size;
}
