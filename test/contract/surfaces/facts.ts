import { readFileSync } from "node:fs";

// A surface is a list of facts, one a line. A later release may add facts, and must keep them all.

export const releasedFile = (name) => new URL(`../released/${name}`, import.meta.url);
export const released = (name) =>
  readFileSync(releasedFile(`${name}.txt`), "utf8")
    .trim()
    .split("\n");
export const asText = (facts) => `${[...new Set(facts)].sort().join("\n")}\n`;

export function lost(promised, current) {
  const kept = new Set(current);
  return promised.filter((fact) => !kept.has(fact));
}

/** Each path in a JSON value, and its type where it is not null. */
export function jsonFacts(value, path) {
  if (value === null) return [path];
  const type = Array.isArray(value) ? "array" : typeof value;
  const inner = type === "array" || type === "object" ? Object.entries(value) : [];
  const below = inner.flatMap(([key, each]) =>
    jsonFacts(each, type === "array" ? `${path}[]` : `${path}.${key}`),
  );
  return [path, `${path}: ${type}`, ...below];
}

/** Each key in a JSON Schema, with the types and words that it takes, and whether it may be left out. */
export function configFacts(schema, path = "$", root = schema) {
  if (schema.$ref) return configFacts(root.definitions[schema.$ref.split("/").at(-1)], path, root);
  const { type = [], properties = {}, required = [], items, additionalProperties } = schema;
  const words = schema.enum ?? ("const" in schema ? [schema.const] : []);
  const variants = [schema.anyOf, schema.oneOf, schema.allOf].flatMap((list) => list ?? []);
  return [
    ...[type].flat().map((each) => `${path}: ${each}`),
    ...words.map((word) => `${path} = ${JSON.stringify(word)}`),
    ...variants.flatMap((variant) => configFacts(variant, path, root)),
    ...(items ? configFacts(items, `${path}[]`, root) : []),
    ...(additionalProperties ? configFacts(additionalProperties, `${path}.*`, root) : []),
    ...Object.entries(properties).flatMap(([key, each]) => [
      ...(required.includes(key) ? [] : [`${path}.${key} is optional`]),
      ...configFacts(each, `${path}.${key}`, root),
    ]),
  ];
}
