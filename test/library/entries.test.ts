import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as core from "../../src/index.ts";
import * as node from "../../src/node/index.ts";

test("the entry for Node has all that the core has", () => {
  expect(node).toMatchObject({ ...core });
});

test("the core bundles for a browser, and runs with no global of Node's", async () => {
  // For this platform, an import of a Node built-in fails the build.
  const { outputFiles } = await build({
    entryPoints: ["src/index.ts"],
    bundle: true,
    platform: "browser",
    globalName: "capgraph",
    write: false,
  });
  const web = { TextDecoder, TextEncoder, URL, URLSearchParams, structuredClone };
  const page = runInNewContext(`${outputFiles[0].text}; capgraph`, web);
  const read = (name) => page.parseStatement(readFileSync(`examples/statements/${name}`));
  const [json, xml] = [read("hospital.json"), read("clinic.xml")];
  const yaml = page.parseStatement("resourceType: CapabilityStatement\nfhirVersion: 5.0.0");
  const definitions = [readFileSync("examples/definitions/summary-card.xml", "utf8")];

  expect(page.supports(json, "Group/$export", { definitions })).toBe(true);
  expect(page.explain(xml, "GET Patient/1").verdict).toBe("YES");
  expect(page.compare(json, yaml).removed).toContain("Patient");
  expect(page.match(json, { resources: ["Patient"] }).score).toBe(1);
  expect(page.check(yaml, json).verdict).toBe("NO");
  expect(page.lint(yaml).length).toBeGreaterThan(0);
  const { needs } = page.readNeeds(readFileSync("examples/apps/growth-chart.har"));
  expect(page.compatibility([{ id: "a", statement: yaml }], needs).byServer.no).toBe(1);
  expect(page.detectGuides(json).map(({ id }) => id)).toContain("us-core");
});
