import { quoted } from "./errors.ts";
import type { Forgiven } from "./model.ts";
import { booleanOf, firstOf, isNode, listOf, NONE, type TreeNode, textOf } from "./tree.ts";

const MAX_FAULTS_PER_RULE = 20;
export const REFERENCE_FOR_CANONICAL = "reference-for-canonical";

/** A fault, with the length of the path to its element. */
export interface PlacedFault extends Forgiven {
  readonly depth: number;
}

/** The state of one reading. The path stays a stack, and is spelt out only for a fault. */
export interface Reader {
  readonly isXml: boolean;
  readonly path: (string | number)[];
  readonly forgiven: Forgiven[];
  /** Of each fault in `forgiven`. */
  readonly depths: number[];
  readonly faultCounts: Map<string, number>;
}

export function createReader(isXml: boolean): Reader {
  return { isXml, path: [], forgiven: [], depths: [], faultCounts: new Map() };
}

/** Records a fault at `key` of the current element, or with no key at the element itself. */
export function forgive(
  reader: Reader,
  rule: string,
  key: string | undefined,
  message: string,
  levelsBelow = 0,
): void {
  // Counted by depth, so that a fault of every parameter does not hide one of the statement.
  const depth = reader.path.length + levelsBelow;
  const kind = `${rule} ${depth}`;
  const count = reader.faultCounts.get(kind) ?? 0;
  if (count >= MAX_FAULTS_PER_RULE) return;
  reader.faultCounts.set(kind, count + 1);
  const path = (key ? [...reader.path, key] : reader.path)
    .map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step))
    .join("");
  reader.forgiven.push({ rule, path, message });
  reader.depths.push(depth);
}

export function forgiveMissing(reader: Reader, key: string): undefined {
  forgive(reader, "missing-field", key, `The required ${key} is missing. Add it.`);
}

// Callers pass `node.field` as well as its key, because a lookup by a variable key is slow.

export function readText(reader: Reader, value: unknown, key: string): string | undefined {
  if (typeof value === "string") return value.trim() || undefined;
  if (value === undefined) return undefined;
  const single = readSingle(reader, value, key);
  const text = textOf(single);
  if (typeof single !== "string" && !isValueless(single)) wrongType(reader, single, key, "text");
  return text;
}

export function readRequired(reader: Reader, value: unknown, key: string): string | undefined {
  return readText(reader, value, key) ?? forgiveMissing(reader, key);
}

/** A canonical or a Reference: either is accepted in any release. */
export function readReference(reader: Reader, value: unknown, key: string): string | undefined {
  const single = readSingle(reader, value, key);
  if (!isNode(single)) return readText(reader, single, key);
  const target = single.reference ?? single.url;
  if (target !== undefined || single.display !== undefined) {
    // The URL is not quoted: a fault that has a tenant's address keeps its list from being shared.
    const message = "Found a Reference, where R4 and later have a canonical. Give its URL as text.";
    forgive(reader, REFERENCE_FOR_CANONICAL, key, message);
  }
  return textOf(target ?? single);
}

export function readBoolean(reader: Reader, value: unknown, key: string): boolean | undefined {
  const single = readSingle(reader, value, key);
  if (typeof single === "boolean") return single;
  if (isValueless(single)) return undefined;
  const flag = booleanOf(single);
  if (flag === undefined) wrongType(reader, single, key, "true or false");
  else if (!reader.isXml) {
    forgive(
      reader,
      "boolean-as-string",
      key,
      `Found ${describe(single)}. Write ${flag}, unquoted.`,
    );
  }
  return flag;
}

/** Reads the one element at `key`. */
export function readElement<T>(
  reader: Reader,
  value: unknown,
  key: string,
  read: (reader: Reader, node: TreeNode) => T,
): T | undefined {
  const single = readSingle(reader, value, key);
  if (single === undefined) return undefined;
  if (!isNode(single)) return wrongType(reader, single, key, "an object");
  reader.path.push(key);
  const result = read(reader, single);
  reader.path.pop();
  return result;
}

/** Reads each item of the list at `key`, and keeps the results that are defined. */
export function readList<T>(
  reader: Reader,
  value: unknown,
  key: string,
  read: (reader: Reader, item: unknown, index: number) => T | undefined,
  extras?: unknown,
): readonly T[] {
  if (value === undefined) return NONE;
  if (value === null) forgiveNull(reader, key);
  else if (!Array.isArray(value) && !reader.isXml) {
    forgive(reader, "scalar-for-list", key, `Found ${describe(value)}. Put it in a list.`);
  }
  const items = listOf(value);
  const results: T[] = [];
  const slot = reader.path.push(key, 0) - 1;
  for (let index = 0; index < items.length; index++) {
    reader.path[slot] = index;
    const item = items[index];
    if (item !== null && item !== undefined) {
      const result = read(reader, item, index);
      if (result !== undefined) results.push(result);
    } else if (!listOf(extras)[index]) {
      // A null is legal where it holds the place of an extension in the `_key` list.
      forgive(reader, "null-in-list", undefined, "Found null in a list. Remove it.");
    }
  }
  reader.path.pop();
  reader.path.pop();
  return results;
}

export function readTexts(reader: Reader, value: unknown, key: string): readonly string[] {
  return readList(reader, value, key, readTextItem);
}

function readTextItem(reader: Reader, item: unknown): string | undefined {
  return readText(reader, item, "");
}

/** A list's item as an element. A bare value is taken as the field that names such an element. */
export function asElement(reader: Reader, item: unknown, mainKey?: string): TreeNode {
  if (isNode(item)) return item;
  wrongType(reader, item, "", "an object");
  return mainKey && typeof item === "string" ? { [mainKey]: item } : {};
}

function readSingle(reader: Reader, value: unknown, key: string): unknown {
  if (value === null) return forgiveNull(reader, key);
  if (!Array.isArray(value)) return value;
  const message = `Found a list of ${value.length}, and read the first. Give one value.`;
  forgive(reader, "list-for-scalar", key, message);
  return firstOf(value);
}

/** XML can give a primitive extensions and no value. */
function isValueless(value: unknown): boolean {
  return value === undefined || (isNode(value) && Object.keys(value).join() === "extension");
}

function forgiveNull(reader: Reader, key: string): undefined {
  forgive(reader, "null-value", key, "Found null. Give a value, or leave the field out.");
}

function wrongType(reader: Reader, value: unknown, key: string, wanted: string): undefined {
  forgive(reader, "wrong-type", key, `Found ${describe(value)}. Give ${wanted}.`);
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "string") return quoted(value);
  return typeof value === "object" ? "an object" : `the ${typeof value} ${String(value)}`;
}
