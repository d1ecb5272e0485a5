import { expect, test } from "vitest";
import { readDocument } from "../../src/statement/document.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { SOAK } from "../support/soak.ts";

const NESTINGS = Object.entries({
  dashes: (depth) => `${"- ".repeat(depth)}a`,
  brackets: (depth) => `- ${"[".repeat(depth - 1)}a${"]".repeat(depth - 1)}`,
  indentation: (depth) =>
    `${Array.from({ length: depth }, (_, at) => `${" ".repeat(at)}a:`).join("\n")} b`,
});

test.each(NESTINGS)("%s nest to the limit and no further", (_, nested) => {
  expect(readDocument(nested(100))).toBeTypeOf("object");
  expect(() => readDocument(nested(101))).toThrow("nested more than 100 levels");
});

test.each(NESTINGS)("%s stop short of the stack's end, whatever the limit", (_, nested) => {
  expect(readDocument(nested(300), { maxDepth: 1000 })).toBeTypeOf("object");
  expect(() => readDocument(nested(1000), { maxDepth: 1000 })).toThrow("nested more than 300");
});

test.runIf(SOAK)("a statement whose YAML would take gigabytes is refused", () => {
  const text = `resourceType: CapabilityStatement\nformat: [${"a,".repeat(5_000_000)}a]`;
  expect(() => parseStatement(text)).toThrow("too large to read as YAML. Give it as JSON.");
});
