import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";

/** A folder imports only from itself and those before it. */
const ORDER = [
  "statement",
  "capability",
  "library",
  "index.ts",
  "remote",
  "store",
  "fleet",
  "monitor",
  "graphql",
  "server",
  "node",
  "cli",
];
/** The console knows only the GraphQL API, so it stands outside the order. */
const CONSOLE = "console";
const RUNS_IN_A_BROWSER = ["statement", "capability", "library", "index.ts", CONSOLE];
const IMPORT = /(?:\bfrom\s+|^import\s+|\b(?:import|require)\(\s*)["']([^"'\s]+)["']/gm;

/** What is wrong with the imports of a file, whose path is relative to src. */
function faultsOf(path, text) {
  const [folder] = path.split("/");
  if (folder !== CONSOLE && !ORDER.includes(folder)) return [`${path} is in no known folder`];
  const reachable = folder === CONSOLE ? [CONSOLE] : ORDER.slice(0, ORDER.indexOf(folder) + 1);
  return [...text.matchAll(IMPORT)]
    .map(([, specifier]) => specifier)
    .filter((specifier) => {
      if (isBuiltin(specifier)) return RUNS_IN_A_BROWSER.includes(folder);
      if (!specifier.startsWith(".")) return false;
      const target = posix.join(posix.dirname(path), specifier);
      return target !== "../package.json" && !reachable.includes(target.split("/")[0]);
    })
    .map((specifier) => `${path} imports ${specifier}`);
}

test("imports in src run one way", () => {
  const src = new URL("../../src/", import.meta.url);
  const paths = readdirSync(src, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.tsx?$/.test(path));

  expect(paths).toContain("cli/main.ts");
  expect(paths.flatMap((path) => faultsOf(path, readFileSync(new URL(path, src), "utf8")))).toEqual(
    [],
  );
});

test.each([
  ["store/a.ts", 'import { a } from "../fleet/a.ts";'],
  ["store/a.ts", 'import type {\n  A,\n} from "../fleet/a.ts";'],
  ["store/a.ts", 'export * from "../cli/a.ts";'],
  ["store/a.ts", 'import "../server/a.ts";'],
  ["store/deep/a.ts", 'const a = await import("../../graphql/a.ts");'],
  ["cli/a.ts", 'import { a } from "../../test/support/a.ts";'],
  ["statement/a.ts", 'import { createHash } from "node:crypto";'],
  ["capability/a.ts", 'import { readFileSync } from "fs";'],
  ["console/a.tsx", 'import { a } from "../statement/a.ts";'],
  ["server/a.ts", 'import { a } from "../console/a.ts";'],
  ["index.ts", 'export { a } from "./remote/a.ts";'],
  ["library/a.ts", 'import { a } from "node:fs";'],
  ["server/a.ts", 'import { a } from "../node/a.ts";'],
  ["node/a.ts", 'import { a } from "../cli/a.ts";'],
  ["utilities/a.ts", ""],
])("the check refuses %s with %j", (path, text) => {
  expect(faultsOf(path, text)).toEqual([expect.stringContaining(path)]);
});

test.each([
  ["fleet/a.ts", 'import { a } from "../store/a.ts";'],
  ["capability/rules/a.ts", 'import { a } from "../a.ts";'],
  ["remote/a.ts", 'import { isIP } from "node:net";'],
  ["statement/a.ts", 'import { parse } from "yaml";'],
])("the check allows %s with %j", (path, text) => {
  expect(faultsOf(path, text)).toEqual([]);
});
