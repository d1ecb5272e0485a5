import type { z } from "zod";
import { didYouMean } from "../../capability/near.ts";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];
type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface Fault {
  readonly path: Path;
  /** Never holds the value that was given, which may be a secret. */
  readonly message: string;
  readonly example?: unknown;
}

const KINDS: Record<string, string> = {
  string: "text (in quotes, if it looks like a number)",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "keys and their values",
  record: "keys and their values",
};

/** Zod's words for an issue that the schema has none of its own for. */
export function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "It is missing.";
  if (issue.input === null) return "It has no value. Give one.";
  if (issue.code === "invalid_type") return `Give ${KINDS[issue.expected] ?? issue.expected}.`;
  if (issue.code === "invalid_value") return `Give one of ${issue.values.join(", ")}.`;
  if (issue.code === "invalid_union") return "It has none of the forms that it can take.";
  return undefined;
}

/** Known keys and examples come from the JSON Schema, which is what an editor shows too. */
export function faultsOf(issues: readonly Issue[], schema: JsonSchema, above: Path = []): Fault[] {
  return issues.flatMap((issue): Fault[] => {
    const path = [...above, ...issue.path];
    const meant = issue.code === "invalid_union" && meantBranch(issue.errors);
    if (meant) return faultsOf(meant, schema, path);
    if (issue.code === "unrecognized_keys")
      return issue.keys.map((key) => unknownKey(key, path, schema));
    const message = issue.message.replace(/[^.?]$/, "$&.");
    return [{ path, message, example: exampleAt(schema, path) }];
  });
}

export function pathText(path: Path): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "");
}

/** The one form of a union that has the value's type, if just one has. */
function meantBranch(branches: readonly Issue[][]): Issue[] | undefined {
  const isOtherType = ({ code, path }: Issue): boolean =>
    path.length === 0 && (code === "invalid_type" || code === "invalid_value");
  const fitting = branches.filter((issues) => !issues.some(isOtherType));
  return fitting.length === 1 ? fitting[0] : undefined;
}

function unknownKey(key: string, path: Path, schema: JsonSchema): Fault {
  const siblings = schemasAt(schema, path).flatMap(({ properties }) =>
    Object.keys(properties ?? {}),
  );
  const known = [...new Set(siblings)];
  if (known.includes(key))
    return { path: [...path, key], message: "It does not go with the other keys. Leave it out." };
  const near = didYouMean(key.replace(/[_-]/g, ""), known) || didYouMean(key, known);
  const remedy = near || ` The keys here are ${known.join(", ")}.`;
  // A slip such as {token:abc123} turns a secret into a key.
  return near || /^[a-z_-]{1,24}$/i.test(key)
    ? { path: [...path, key], message: `There is no such key.${remedy}` }
    : { path, message: `A key is unknown, or lacks the space after its colon.${remedy}` };
}

/** The key's own example, or its part of the nearest one above it. */
function exampleAt(schema: JsonSchema, path: Path): unknown {
  for (let depth = path.length; depth > 0; depth--) {
    const [example] = schemasAt(schema, path.slice(0, depth)).flatMap((at) => at.examples ?? []);
    const part = path.slice(depth).reduce<unknown>((value, key) => {
      return Array.isArray(value) ? value[0] : Object(value)[key];
    }, example);
    if (part !== undefined) return part;
  }
  return undefined;
}

function schemasAt(root: JsonSchema, path: Path): JsonSchema[] {
  const forms = (schema: unknown): JsonSchema[] => {
    if (typeof schema !== "object" || schema === null) return [];
    const { anyOf = [], oneOf = [] } = schema as JsonSchema;
    return [schema as JsonSchema, ...[...anyOf, ...oneOf].flatMap(forms)];
  };
  const child = (schema: JsonSchema, key: PropertyKey): unknown =>
    typeof key === "number"
      ? schema.items
      : (schema.properties?.[String(key)] ?? schema.additionalProperties);
  return path.reduce(
    (schemas, key) => schemas.flatMap((schema) => forms(child(schema, key))),
    forms(root),
  );
}
