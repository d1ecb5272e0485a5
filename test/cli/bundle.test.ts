import { readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { built } from "../support/process.ts";

const read = (name) => readFileSync(built(`cli/${name}`), "utf8");

test("the bundled command is executable, and credits what it includes", () => {
  expect(read("main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(statSync(built("cli/main.js")).mode & 0o111).toBe(0o111);
  expect(read("LICENSES.txt")).toMatch(/^commander [\d.]+ \(MIT\)\n[\s\S]*Permission is hereby/m);
});

test("the bundle copies neither the server nor an error class that the server throws", () => {
  const code = readdirSync(built("cli")).map(read).join("\n");
  expect(code).toMatch(/^\/\/ src\/cli\/main\.ts$/m);
  expect(new Set(code.match(/^\/\/ src\/(server|graphql|fleet|store|remote)\/.*/gm))).toEqual(
    new Set(["// src/server/version.ts", "// src/server/config/flags.ts"]),
  );
  expect(code.match(/\b(Document|Expression|Fetch|Url)Error\d* = class/g)).toBeNull();
});
