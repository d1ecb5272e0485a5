import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import * as build from "../../../src/server/http/console-folder.ts";
import { TOKENS } from "../../support/access.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { newPostgres } from "../../support/database.ts";

const root = mkdtempSync(join(tmpdir(), "capgraph-console-"));
afterAll(() => rmSync(root, { recursive: true }));
mkdirSync(join(root, "console/assets"), { recursive: true });
for (const file of ["outside.js", "console/index.html", "console/assets/index-a1.js"]) {
  writeFileSync(join(root, file), file);
}

async function start(options = {}, folder = "console") {
  vi.spyOn(build, "CONSOLE_FOLDER", "get").mockReturnValue(join(root, folder));
  return (await startCapgraph(options)).url;
}

test("the console's files need no token, and come under a strict policy", async () => {
  const url = await start(TOKENS);
  const page = await fetch(new URL("/", url));
  const script = await fetch(new URL("/assets/index-a1.js", url));

  expect(await page.text()).toBe("console/index.html");
  expect(page.headers.get("cache-control")).toBe("no-cache");
  const policy = page.headers.get("content-security-policy");
  expect(policy.split("; ")).toEqual(
    expect.arrayContaining(["default-src 'none'", "frame-ancestors 'none'", "base-uri 'none'"]),
  );
  expect(policy).toMatch(/^([a-z-]+ '(self|none)'(; |$))+$/);
  expect(Object.fromEntries(script.headers)).toMatchObject({
    "content-type": "text/javascript; charset=utf-8",
    "cache-control": expect.stringContaining("immutable"),
    "x-content-type-options": "nosniff",
  });
});

test("only the built files are served, and only to be read", async () => {
  const url = await start();
  for (const path of [
    "/assets/../../outside.js",
    "/assets/..%2f..%2foutside.js",
    "/../outside.js",
    "/assets/",
  ]) {
    // fetch would resolve the dots itself.
    const response = await new Promise((resolve) => get(url, { path, agent: false }, resolve));
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(new URL("/", url), { method: "POST" })).status).toBe(404);
});

test("a console that is not built says how to build it", async () => {
  const response = await fetch(new URL("/", await start({}, "absent")));
  expect([response.status, await response.text()]).toEqual([
    404,
    expect.stringContaining("npm run build"),
  ]);
});

test.skipIf(!process.env.TEST_POSTGRES_URL)("a worker has no console", async () => {
  const url = await start({ role: "worker", database: await newPostgres() });
  expect((await fetch(new URL("/", url))).status).toBe(404);
});
