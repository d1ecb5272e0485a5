import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { SPAWN } from "../support/process.ts";

const TOKEN = "a-token-for-the-recipes-in-the-manual";
const page = readFileSync("docs/api.md", "utf8");
/** The blocks that have a file's name after their language. */
const files = Object.fromEntries(
  [...page.matchAll(/^```[jt]s (\S+)\n([\s\S]*?)^```$/gm)].map(([, name, text]) => [name, text]),
);
const promised = (name) => files[name].match(/(?<=; \/\/ ).*/g);
const recipes = Object.keys(files).filter((name) => name.endsWith(".js") && promised(name));

/** A reader's project with the page's files, on a service that needs a token. */
async function startProject() {
  const { url } = await startCapgraph({ servers: ["examples/statements"], adminToken: TOKEN });
  const cwd = mkdtempSync(join(tmpdir(), "capgraph-recipes-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  writeFileSync(join(cwd, "package.json"), '{"type":"module"}');
  for (const [name, text] of Object.entries(files)) {
    const local = text
      .replace("http://127.0.0.1:4000/graphql", url)
      .replace("headers = {}", `headers = { authorization: "Bearer ${TOKEN}" }`)
      .replace("node_modules/capgraph/schema", resolve("schema"));
    writeFileSync(join(cwd, name), local);
  }
  return async (program, ...args) => {
    const env = { ...process.env, FORCE_COLOR: "0" };
    const { stdout } = await promisify(execFile)(program, args, { cwd, env, timeout: 100_000 });
    return stdout.trim().split("\n");
  };
}

test.each(recipes)("%s prints what its comments say, and ends", async (name) => {
  const run = await startProject();
  const flags = "WebSocket" in globalThis ? [] : ["--experimental-websocket"];

  expect(await run(process.execPath, ...flags, name)).toEqual(promised(name));
});

test.runIf(SPAWN)(
  "the typed client is generated, compiles and runs",
  { timeout: 200_000 },
  async () => {
    const run = await startProject();
    const bin = (name) => resolve("node_modules/.bin", name);
    const strict = "--noEmit --strict --allowJs --skipLibCheck --module esnext --target es2022";

    await run(bin("graphql-codegen"));
    await run(bin("tsc"), ...strict.split(" "), "--moduleResolution", "bundler", "typed.ts");

    expect(await run(bin("tsx"), "typed.ts")).toEqual(promised("typed.ts"));
  },
);
