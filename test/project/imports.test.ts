import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";
import { importFaults } from "./imports.ts";

/** Tests of the whole product, and what tests share. Every other folder of test has its twin in src. */
const BEYOND_SRC = /^(cases|contract|fuzz|project|simulation|support|generated)(\/|$)|\/fixtures$/;

/** The manual is the one list of folders, so it cannot fall behind the code. */
const [, folders] = /^## Folders$(.*?)^## /ms.exec(readFileSync("docs/architecture.md", "utf8"));
const ORDER = [...folders.matchAll(/^\| `([\w/.-]+)` \|/gm)].map(([, folder]) => folder);

const codeIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.tsx?$/.test(path));

test("imports in src run one way, in the order that the manual gives, and in no circle", () => {
  const files = codeIn("src").map((path) => [path, readFileSync(`src/${path}`, "utf8")]);
  expect(files.map(([path]) => path)).toContain("cli/main.ts");
  expect(importFaults(Object.fromEntries(files), ORDER)).toEqual([]);
});

test("every folder that the manual lists is there", () => {
  expect(ORDER).toContain("fleet/state");
  expect(ORDER.filter((folder) => !existsSync(`src/${folder}`))).toEqual([]);
});

test("test mirrors src", () => {
  const folders = new Set(codeIn("test").map((path) => posix.dirname(path)));
  const mirrors = [...folders].filter((folder) => !BEYOND_SRC.test(folder));
  expect(mirrors).toContain("fleet/events");
  expect(mirrors.filter((folder) => !existsSync(`src/${folder}`))).toEqual([]);
});

test.each([
  ["store/a.ts", 'import { a } from "../fleet/a.ts";'],
  ["store/a.ts", 'import type {\n  A,\n} from "../fleet/a.ts";'],
  ["store/a.ts", 'type A = import("../fleet/a.ts").A;'],
  ["store/a.ts", 'export * from "../cli/a.ts";'],
  ["store/a.ts", 'import "../server/a.ts";'],
  ["store/deep/a.ts", 'const a = await import("../../graphql/a.ts");'],
  ["fleet/state/a.ts", 'import type { A } from "../query/a.ts";'],
  ["server/http/a.ts", 'import type { A } from "../wiring/fleet.ts";'],
  ["cli/commands/watch/a.ts", 'import { a } from "../servers/a.ts";'],
  ["cli/a.ts", 'import { a } from "../../test/support/a.ts";'],
  ["statement/a.ts", 'import { createHash } from "node:crypto";'],
  ["capability/a.ts", 'import { readFileSync } from "fs";'],
  ["capability/a.ts", 'import { a } from "../analysis/a.ts";'],
  ["console/a.tsx", 'import { a } from "../statement/a.ts";'],
  ["console/a.tsx", 'import { a } from "../library/a.ts";'],
  ["server/a.ts", 'import { a } from "../console/a.ts";'],
  ["index.ts", 'export { a } from "./remote/a.ts";'],
  ["library/a.ts", 'import { a } from "node:fs";'],
  ["server/a.ts", 'import { a } from "../node/a.ts";'],
  ["node/a.ts", 'import { a } from "../cli/a.ts";'],
])("the check refuses %s with %j", (path, text) => {
  expect(importFaults({ [path]: text }, ORDER)).toEqual([expect.stringContaining(path)]);
});

test.each(["utilities", "fleet/utilities"])(
  "the check refuses the unlisted folder %s",
  (folder) => {
    expect(importFaults({ [`${folder}/a.ts`]: "" }, ORDER)).toEqual([`${folder} is not listed`]);
  },
);

test.each([
  [
    "store/a.ts → store/b.ts → store/c.ts → store/a.ts",
    {
      "store/a.ts": 'import { b } from "./b.ts";',
      "store/b.ts": 'const c = await import("./c.ts");',
      "store/c.ts": 'import type { A } from "./a.ts";',
    },
  ],
  [
    "console/ui → console/api → console/ui",
    {
      "console/ui/a.tsx": 'import { b } from "../api/b.ts";',
      "console/api/c.ts": 'import type { D } from "../ui/d.tsx";',
    },
  ],
  [
    "remote/a.ts → remote/packages → remote/a.ts",
    {
      "remote/a.ts": 'import { b } from "./packages/b.ts";',
      "remote/packages/c.ts": 'import { a } from "../a.ts";',
    },
  ],
  ["store/a.ts → store/a.ts", { "store/a.ts": 'import type { A } from "./a.ts";' }],
])("the check finds the circle %s", (circle, files) => {
  expect(importFaults(files, ORDER)).toEqual([`A circle: ${circle}`]);
});

test.each([
  ["fleet/a.ts", 'import { a } from "../store/a.ts";'],
  ["fleet/query/a.ts", 'import { a } from "../state/a.ts";'],
  ["capability/rules/a.ts", 'import { a } from "../a.ts";'],
  ["cli/commands/watch/a.ts", 'import { b } from "./b.ts";'],
  ["console/needs/a.ts", 'import { a } from "../../index.ts";'],
  ["remote/a.ts", 'import { isIP } from "node:net";'],
  ["statement/a.ts", 'import { parse } from "yaml";'],
])("the check allows %s with %j", (path, text) => {
  expect(importFaults({ [path]: text }, ORDER)).toEqual([]);
});
