import { execFile } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { built } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";

const read = (name) => readFileSync(built(`cli/${name}`), "utf8");

test("the bundled command is executable, and credits what it includes", () => {
  expect(read("main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(statSync(built("cli/main.js")).mode & 0o111).toBe(0o111);
  expect(read("LICENSES.txt")).toMatch(/^commander [\d.]+ \(MIT\)\n[\s\S]*Permission is hereby/m);
});

test("the bundle copies neither the server nor an error class that the server throws", () => {
  const modules = readdirSync(built("cli")).filter((name) => name.endsWith(".mjs"));
  const code = modules.map(read).join("\n");
  expect(code).toMatch(/^\/\/ src\/cli\/main\.ts$/m);
  expect(new Set(code.match(/^\/\/ src\/(server|graphql|fleet|store|remote)\/.*/gm))).toEqual(
    new Set(["// src/server/version.ts", "// src/server/config/flags.ts"]),
  );
  expect(code.match(/\b(Document|Expression|Fetch|Url)Error\d* = class/g)).toBeNull();
});

const outcomeOf = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, args, { maxBuffer: 2 ** 24 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );

test("the script that analyzes a file works alone, with sound bytecode or not, as the whole program does", async () => {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-bundle-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cli = join(folder, "dist/cli");
  cpSync(built("cli"), cli, { recursive: true, filter: (path) => !path.endsWith(".mjs") });
  cpSync("package.json", join(folder, "package.json"));
  // Its JSON is more than a pipe holds.
  const params = Array.from({ length: 5000 }, (_, at) => `p${at}`);
  const file = join(folder, "large.json");
  writeFileSync(file, JSON.stringify(statement([resource("Patient", { params })])));
  const args = ["analyze", "-f", "json", file, "--assert", "Group"];

  const whole = await outcomeOf(built("cli/main.mjs"), ...args);
  expect(whole).toMatchObject({ code: 1, stdout: expect.stringContaining("p4999") });
  expect(await outcomeOf(join(cli, "main.js"), ...args)).toEqual(whole);
  const [bytecode] = readdirSync(cli).filter((name) => name.endsWith(".cache"));
  writeFileSync(join(cli, bytecode), readFileSync(join(cli, bytecode)).subarray(0, 5000));
  expect(await outcomeOf(join(cli, "main.js"), ...args)).toEqual(whole);
});
