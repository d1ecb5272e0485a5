/** Lenient accessors for a tree from `readDocument`. None of them throws. */

export type TreeNode = Readonly<Record<string, unknown>>;

export const NONE: readonly never[] = [];

export function isNode(value: unknown): value is TreeNode {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A list as it is, a lone value as a list of one, and nothing as an empty list. */
export function listOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null ? NONE : [value];
}

/** A lone value as it is, or the first of a list. */
export function firstOf(value: unknown): unknown {
  return Array.isArray(value) ? value.find((item) => item !== null) : value;
}

export function nodeOf(value: unknown): TreeNode | undefined {
  const first = firstOf(value);
  return isNode(first) ? first : undefined;
}

export function nodesOf(value: unknown): readonly TreeNode[] {
  return value === undefined ? NONE : listOf(value).filter(isNode);
}

/** A primitive as trimmed text; undefined if it is blank. Early drafts wrap it in `{value}`. */
export function textOf(value: unknown): string | undefined {
  const first = firstOf(value);
  const primitive = isNode(first) ? first.value : first;
  if (typeof primitive === "string") return primitive.trim() || undefined;
  const printable = typeof primitive === "number" || typeof primitive === "boolean";
  return printable ? String(primitive) : undefined;
}

/** Whether `textOf` would give a value as it is. It is sure only of visible ASCII at both ends. */
export function isTrimmedText(value: unknown): value is string {
  if (typeof value !== "string") return false;
  const first = value.charCodeAt(0);
  const last = value.charCodeAt(value.length - 1);
  return first > 32 && first < 127 && last > 32 && last < 127;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? NONE);
}

export function booleanOf(value: unknown): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  const text = textOf(value)?.toLowerCase();
  if (text === "true" || text === "yes") return true;
  return text === "false" || text === "no" ? false : undefined;
}

/** The target of a canonical, or of a Reference. */
export function referenceOf(value: unknown): string | undefined {
  const node = nodeOf(value);
  return textOf(node?.reference ?? node?.url ?? value);
}

/** The codes of a CodeableConcept, Coding or code; a concept's text when it has no code. */
export function codesOf(value: unknown): string[] {
  if (!isNode(value)) return textsOf(value);
  const codings = [value, ...nodesOf(value.coding)];
  const codes = codings.flatMap((coding) => textsOf(coding.code));
  return codes.length > 0 ? codes : textsOf(value.text ?? codings[1]?.display ?? value);
}

/** An extension's `value[x]`, as text. */
export function extensionValueOf(extension: TreeNode): string | undefined {
  for (const key in extension) {
    if (!key.startsWith("value")) continue;
    const value = referenceOf(extension[key]) ?? codesOf(extension[key])[0];
    if (value !== undefined) return value;
  }
  return undefined;
}
