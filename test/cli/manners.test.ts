import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { screenOf } from "../../src/cli/terminal/screen.ts";
import { refuseEatenDollar } from "../../src/cli/terminal/shell.ts";
import { tableLines } from "../../src/cli/terminal/table.ts";
import { namingModules, runCli, spawnCli } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";
import { saved } from "./setup.ts";

const LAB = "examples/statements/lab.json";

it.each(["-v", "-V", "--version"])("prints the version for %s", async (flag) => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await runCli([flag])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

it("has examples in the help of every command", async () => {
  const { stdout } = await runCli(["--help"]);
  const names = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["analyze", "serve"]));
  for (const name of names) {
    const help = await runCli([name, "--help"], { env: { FHIR_TOKEN: "t0ken" } });
    expect(help).toMatchObject({ code: 0, stderr: "" });
    expect(help.stdout).toMatch(new RegExp(`Examples:[^]*capgraph ${name}`));
    expect(help.stdout).not.toContain("t0ken");
  }
});

it.each([
  [["analyse", LAB], "Did you mean analyze?"],
  [["analyze"], "missing required argument"],
  [["analyze", ""], "The source is empty"],
  [["analyze", "absent.json"], "absent.json: There is no such file"],
  [["analyze", "examples"], "It is a folder"],
  [["analyze", "package.json"], "CapabilityStatement"],
  [["analyze", "-"], "standard input: The document is empty"],
  [["analyze", "http://me:s3cret@127.0.0.1/"], "user name or password"],
  [["analyze", LAB, "--bearer-tokn=s3cret"], "unknown option '--bearer-tokn'"],
  [["analyze", LAB, "-f", "html"], "text, json, markdown"],
  [["analyze", LAB, "--rules", "uk"], "us-core"],
  [["analyze", LAB, "--assert", "Patient.raed"], "Did you mean Patient.read?"],
  [["analyze", LAB, "--assert", "Group/"], "single quotes"],
  [["analyze", LAB, "--assert", "Group", "--assert", "Patient/s3cret1"], "2 of 2 in --assert"],
  [["explain", LAB], "missing required argument"],
  [["explain", LAB, "Group", "Patient/s3cret1", "Patient"], "Expression 2 of 3"],
  [["explain", LAB, "Group", "POST Patient/s3cret/"], "Expression 2 of 2"],
  [["compare", "-", "-"], "only once"],
  [["check", LAB], "--against"],
  [["subset", LAB, "Patiant"], "Did you mean Patient?"],
])("explains the mistake in %j", async (args, said) => {
  const { code, stdout, stderr } = await runCli(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toContain(said);
  expect(stderr).not.toMatch(/^\s+at |s3cret/m);
});

it("tells an eaten dollar from a sound capability", () => {
  for (const text of ["", "Group/", "system/", "-match", "Patient/-match", "POST Group/1/"]) {
    expect(() => refuseEatenDollar([text]), text).toThrow("single quotes");
  }
  const sound = [
    "Group/$export",
    "Patient",
    "GET /",
    "POST /",
    "GET ?_id=1",
    "GET Patient/?name=x",
    "profile:http://a.example/",
  ];
  for (const text of sound) expect(() => refuseEatenDollar([text]), text).not.toThrow();
});

it("is quiet when its reader goes away, and keeps its exit code", async () => {
  const params = Array.from({ length: 5000 }, (_, at) => `p${at}`);
  const file = saved(statement([resource("Patient", { params })]));
  const { child, exited } = spawnCli(["analyze", file, "-f", "json", "--assert", "Group"]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await exited).toMatchObject({
    code: 1,
    stderr: "capgraph: Not every --assert holds: 1 NO.\n",
  });
});

it("colours only a terminal without NO_COLOR", () => {
  const red = (isTTY, env) => screenOf({ isTTY }, env).paint("red", "x");
  expect(red(true, {})).toBe("\x1b[31mx\x1b[0m");
  expect([red(false, {}), red(true, { NO_COLOR: "1" }), red(true, { TERM: "dumb" })]).toEqual([
    "x",
    "x",
    "x",
  ]);
});

it("wraps and aligns a table, wide characters included", () => {
  const rows = [
    ["患者", "a ".repeat(20).trim()],
    ["abcde", "b"],
  ];
  expect(tableLines({ rows }, screenOf({ columns: 40 }, {}))).toEqual([
    `患者   ${"a ".repeat(17).trim()}`,
    "       a a a",
    "abcde  b",
  ]);
});

it("loads no network or server code to analyze a file", async () => {
  const env = namingModules();
  const { stderr } = await spawnCli(["analyze", LAB], { env }).exited;
  expect(stderr).toContain("cli/main.js");
  expect(stderr).not.toMatch(
    /undici|zod|graphql|node:https?$|\/(remote|store|fleet)\/|\/server\/(?!version|config\/flags)/m,
  );
});

it("runs the examples of its manual", async () => {
  const page = readFileSync("docs/cli.md", "utf8");
  const examples = [...page.matchAll(/```console\n\$ capgraph (.*)\n([\s\S]*?)```/g)];
  expect(examples.length).toBeGreaterThan(3);
  for (const [, line, shown] of examples) {
    const args = line.split(" ").map((word) => word.replaceAll("'", ""));
    const { stdout, stderr } = await runCli(args, { env: { COLUMNS: "80" } });
    expect(shown).toContain(stderr);
    for (const part of shown.split(/^…\n/m)) expect(stdout + stderr).toContain(part);
  }
});
