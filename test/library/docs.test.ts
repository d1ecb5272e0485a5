import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { startFhir } from "../support/mock-server.ts";
import { built } from "../support/process.ts";

const page = readFileSync("docs/library.md", "utf8");
const examples = page.match(/(?<=^```js\n)[\s\S]*?(?=^```$)/gm);

test.each(examples)("example %# prints what its comments say, and ends", async (example) => {
  const mock = await startFhir();
  const program = example
    .replace("https://fhir.example.org", mock.url)
    .replace('"capgraph"', `"${pathToFileURL(built("index.js"))}"`)
    .replace('"capgraph/node"', `"${pathToFileURL(built("node/index.js"))}"`);
  const args = ["--input-type=module", "--eval", program];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    env: { ...process.env, FORCE_COLOR: "0" },
    timeout: 50_000,
  });

  expect(stdout.trim().split("\n")).toEqual(example.match(/(?<=; \/\/ ).*/g));
});
