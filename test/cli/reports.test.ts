import { describe, expect, it } from "vitest";
import { corpus, corpusBytes, corpusPath, expectedCounts } from "../support/corpus.ts";
import { runCli } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";
import { MARKED_UP, saved, UNSAFE } from "./setup.ts";

const MOST_LINES = 120;
const numbered = (count, name) => Array.from({ length: count }, (_, at) => name(at));
const linesOf = (text) => text.trimEnd().split("\n");
const printed = async (args, columns = "80") =>
  (await runCli(args, { env: { COLUMNS: columns } })).stdout;

/** No two types share a parameter, so nothing can be said once for many. */
const types = numbered(130, (at) => `Custom${at}`);
const wide = statement(types.map((type) => resource(type, { params: [`of-${type}`] })));
const bare = statement(types.map((type) => resource(type)));

const long = (seed) => `${seed} ${"患者 word ".repeat(150)}${MARKED_UP}${"x".repeat(1000)}`;
const hostile = (side) =>
  statement(
    numbered(3, (at) =>
      resource(side === "a" ? `Custom${at}` : long(at), {
        params: [long(side)],
        operations: [long(side)],
        documentation: `SHALL ${long(side)}`,
      }),
    ),
    {
      software: { name: long(side) },
      publisher: long(side),
      imports: [long(side)],
      format: [long(side)],
      document: [{ mode: long(side), profile: long(side) }],
    },
  );

describe.each([
  ["text", "40"],
  ["markdown", "80"],
])("%s at %s columns", (format, columns) => {
  it.each([
    ["analyze", () => [saved(hostile("a")), ...types.flatMap((type) => ["--assert", type])]],
    ["compare", () => [saved(hostile("a")), saved(hostile("b"))]],
    ["check", () => [saved(hostile("a")), "--against", saved(hostile("b"))]],
  ])("bounds %s of very long names", async (command, argumentsOf) => {
    const text = await printed([command, ...argumentsOf(), "-f", format], columns);
    expect(linesOf(text).length).toBeLessThanOrEqual(MOST_LINES);
    expect(text.length).toBeLessThan(MOST_LINES * 150);
    expect(text).toMatch(/Left out: [\s\S]*--all/);
    expect(text).not.toMatch(UNSAFE);
  });
});

it.each([
  ["compare", () => [saved(wide), saved(bare)]],
  ["check", () => [saved(bare), "--against", saved(wide)]],
])("%s counts what it leaves out, and prints it with --all", async (command, argumentsOf) => {
  const args = [command, ...argumentsOf()];
  const shownIn = (text) =>
    types.filter((type) => new RegExp(`${type}\\?of-${type}\\b`).test(text));
  const [, worst] = (await printed(args)).split("\n\n");
  expect(shownIn(worst).length).toBeGreaterThan(60);
  expect(worst).toContain(`… and ${types.length - shownIn(worst).length} more`);

  const all = await printed([...args, "--all"]);
  expect(shownIn(all)).toEqual(types);
  expect(all).not.toMatch(/…|Left out/);
});

it("does not let many harmless differences crowd out a breaking one", async () => {
  const left = statement([...bare.rest[0].resource, resource("Patient")]);
  const lines = linesOf(await printed(["compare", saved(left), saved(wide)]));
  expect(lines.slice(0, 12)).toContain("  removed  Patient");
  expect(lines.length).toBeLessThanOrEqual(MOST_LINES);
});

it("groups a long table of resources by what they offer, unless --all is given", async () => {
  const args = ["analyze", saved(wide), "--rules", "none"];
  expect(await printed(args)).toMatch(/130 +read, search-type\n +on Custom0, /);
  expect((await printed([...args, "--all"])).match(/^ {2}Custom\d+ +R /gm)).toHaveLength(130);
});

describe.skipIf(!corpus)("on real statements", () => {
  const [EPIC, ORACLE] = ["ehr/epic_r4.json", "ehr/oracle-health_r4.json"];
  const [HAPI, SMILE] = ["statements/hapi_r4.json", "statements/smile-cdr_r4.json"];

  async function expectToFit(command, ...rest) {
    const args = rest.map((word) => (word.startsWith("--") ? word : corpusPath(word)));
    const lines = linesOf(await printed([command, ...args]));
    expect(lines.length, rest.join(" ")).toBeGreaterThan(5);
    expect(lines.length, rest.join(" ")).toBeLessThanOrEqual(MOST_LINES);
    // Only a word that is too long, such as a URL, may overhang.
    expect(lines.filter((line) => line.length > 80 && !/ {2}\S+$/.test(line))).toEqual([]);
  }

  it("fits the analysis of each", async () => {
    for (const { file } of expectedCounts()) await expectToFit("analyze", file);
  });

  it.each([
    [EPIC, ORACLE],
    [SMILE, HAPI],
    [HAPI, "statements/cms-bluebutton_stu3.json"],
    [ORACLE, "requirements/isik-basis-server_r4.json"],
    ["statements/epic_dstu2.json", "requirements/us-core-6.1.0-server_r4.json"],
  ])("fits %s compared with and checked against %s", async (left, right) => {
    await expectToFit("compare", left, right);
    await expectToFit("check", left, "--against", right);
  });

  it("names with --all every type that Epic has and Oracle lacks", async () => {
    const [had, has] = [EPIC, ORACLE].map((file) =>
      JSON.parse(corpusBytes(file)).rest[0].resource.map(({ type }) => type),
    );
    const text = await printed(["compare", corpusPath(EPIC), corpusPath(ORACLE), "--all"]);
    const lost = had.filter((type) => !has.includes(type));
    expect(text.replace(/\s+/g, " ")).toContain(`removed ${lost.join(", ")} `);
  });
});
