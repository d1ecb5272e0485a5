import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { explain, parseStatement } from "../../src/index.ts";
import { errorOf, needsOf } from "./samples.ts";

const page = readFileSync("docs/app-files.md", "utf8");
const examples = [...page.matchAll(/^\| You write .*\n.*\n((?:\|.*\n)+)/gm)].flatMap(([, rows]) =>
  rows
    .trim()
    .split("\n")
    .map((row) => /^\| `(.*)` \| `?(.*?)`? \|$/.exec(row).slice(1)),
);

test.each(examples)("%s gives %s", (line, need) => {
  if (need === "An error") expect(errorOf(line).line).toBe(1);
  else expect(needsOf(line)).toEqual([need]);
});

test("the page has every phrase for what is skipped", () => {
  const source = readFileSync("src/needs/tally.ts", "utf8");
  const phrases = [...source.matchAll(/^ {2}\w+: "(.*)",$/gm)].map(([, phrase]) => phrase);
  expect(phrases).toContain("preflights");
  expect(phrases.filter((phrase) => !page.includes(`\n| ${phrase} |`))).toEqual([]);
});

const NEEDS = [
  "GET metadata",
  "GET Patient/{id}",
  "GET Patient?identifier",
  "GET Observation?category&patient",
  "GET Observation?code&patient",
  "POST Observation",
  "GET Observation/{id}",
];

test.each(["har", "http"])("the example app's .%s file has its needs", (form) => {
  expect(needsOf(readFileSync(`examples/apps/growth-chart.${form}`))).toEqual(NEEDS);
});

test.each([
  ["hospital", []],
  ["research", ["GET Observation?category&patient"]],
])("the sample %s lacks %j for the example app", (name, lacking) => {
  const statement = parseStatement(readFileSync(`examples/statements/${name}.json`));
  expect(NEEDS.filter((need) => explain(statement, need).verdict !== "YES")).toEqual(lacking);
});
