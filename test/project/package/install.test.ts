import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../../scripts/bundle.ts";
import { openPage } from "../../support/browser.ts";
import { apiAt } from "../../support/capgraph.ts";
import { run, SLOW, startService, workspace } from "./setup.ts";

const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const STATEMENTS = "node_modules/capgraph/examples/statements";
const CAPGRAPH = "node_modules/.bin/capgraph";
const TSC = [join(ROOT, "node_modules/.bin/tsc"), "--strict", "--target", "es2022"];

async function tarballOf(clone) {
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  const printed = await run(clone, ["npm", "pack", "--silent"]);
  return join(clone, printed.trim().split("\n").at(-1));
}

async function expectConsole(url, app) {
  const html = await (await fetch(new URL("/", url))).text();
  const files = [...html.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
  expect(files).toContainEqual(expect.stringMatching(/^\.\/assets\/.+\.js$/));
  for (const file of files) expect((await fetch(new URL(file, url))).status, file).toBe(200);
  expect(readdirSync(join(app, "node_modules")).join("\n")).not.toMatch(/^(react|@?urql|vite)/m);
  const licences = join(app, "node_modules/capgraph/dist/console/LICENSES.md");
  expect(readFileSync(licences, "utf8")).toContain("react-dom");
  if (!process.env.TEST_BROWSER) return;
  const page = await openPage(new URL("/", url).href);
  await page.getByRole("link", { name: "hospital" }).first().waitFor();
  await page.close();
}

describe.skipIf(!process.env.TEST_PACKAGE)("the last commit, installed elsewhere", () => {
  test.each([
    ["a tarball", tarballOf],
    ["a git URL", (clone) => `git+${pathToFileURL(clone)}`],
  ])("from %s, serves, compiles and analyzes", SLOW, async (_name, specifierOf) => {
    const { folder, clone } = await workspace();
    const app = join(folder, "app");
    mkdirSync(app);
    writeFileSync(join(app, "package.json"), '{ "private": true, "type": "module" }');
    const nodeTypes = `@types/node@${devDependencies["@types/node"]}`;
    await run(app, ["npm", "install", await specifierOf(clone), nodeTypes]);

    const serve = [CAPGRAPH, "serve", "--port", "0", "--server", STATEMENTS];
    const { url, stop } = await startService(app, serve);
    expect(await apiAt(url).query('{ server(id: "lab") { statement { fhirVersion } } }')).toEqual({
      server: { statement: { fhirVersion: "1.0.2" } },
    });
    const page = await fetch(url, { headers: { accept: "text/html" } });
    expect(await page.text()).toContain("Group/$export");
    await expectConsole(url, app);
    expect(await stop()).toBe(0);

    copyFileSync(new URL("consumer.ts", import.meta.url), join(app, "consumer.ts"));
    await run(app, [...TSC, "--module", "nodenext", "--types", "node", "consumer.ts"]);
    expect(JSON.parse(await run(app, ["node", "consumer.js"]))).toEqual({
      exports: true,
      lints: true,
      refuses: true,
    });

    // A browser project has no Node types.
    writeFileSync(join(app, "page.ts"), 'export * from "capgraph";');
    await run(app, [...TSC, "--module", "preserve", "--noEmit", "page.ts"]);

    for (const [file, software] of [
      ["hospital.json", "Sample EHR"],
      ["lab.json", "Sample LIS"],
    ]) {
      const report = await run(app, [CAPGRAPH, "analyze", `${STATEMENTS}/${file}`, "-f", "json"]);
      expect(JSON.stringify(JSON.parse(report).server)).toContain(software);
    }
  });
});
