import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { check, parseStatement } from "../../src/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { corpus } from "../support/corpus.ts";
import { folderOf } from "../support/definitions.ts";
import { runCli } from "../support/process.ts";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const textOf = (path) => readFileSync(path, "utf8");
const DERIVED = fixture("derived-definitions");
const DEFINITIONS = readdirSync(DERIVED).map((name) => textOf(join(DERIVED, name)));

const REPORT = `{ verdict reason notJudged { path }
  items { capability expectation assumed verdict evidence { path } } }`;
const QUERY = `query ($actual: String!, $against: String!, $scope: ConformanceScope!) {
  check(actual: { document: $actual }, against: { document: $against }, scope: $scope) ${REPORT}
  servers(where: { conformsTo: { requirement: "guide", scope: $scope } }) { totalCount }
  all: servers { nodes { conformance(against: { requirement: "guide" }, scope: $scope) ${REPORT} } }
}`;

/** The library's report, once the command and the API are seen to give the same. */
async function checkEverywhere(actualPath, againstPath, { scope = "ALL", definitions } = {}) {
  const [actual, against] = [textOf(actualPath), textOf(againstPath)];
  const report = check(parseStatement(actual), parseStatement(against), {
    scope,
    definitions: definitions ? DEFINITIONS : [],
  });

  const { code, stdout } = await runCli([
    ...["check", actualPath, "--against", againstPath, "--scope", scope.toLowerCase()],
    ...["-f", "json", ...(definitions ? ["--definitions", definitions] : [])],
  ]);
  expect(JSON.parse(stdout)).toMatchObject(report);
  expect(code).toBe(report.verdict === "YES" ? 0 : 1);

  const named = folderOf({ "guide.json": { ...JSON.parse(against), id: "guide" } });
  const api = await startCapgraph({
    servers: [actualPath],
    definitions: definitions ? [named, definitions] : [named],
  });
  const data = await api.query(QUERY, { actual, against, scope });
  expect(report).toMatchObject(data.check);
  expect(data.all.nodes).toEqual([{ conformance: data.check }]);
  expect(data.servers.totalCount).toBe(report.verdict === "YES" ? 1 : 0);
  return report;
}

const checkFixtures = (actual, against, options) =>
  checkEverywhere(fixture(`${actual}.json`), fixture(`${against}.json`), options);
const failing = ({ outcome }) =>
  outcome.issue.flatMap(({ severity, diagnostics = [] }) =>
    severity === "error" ? diagnostics : [],
  );

/** A fixture whose one resource has more elements. */
function withElements(name, more) {
  const raw = JSON.parse(textOf(fixture(`${name}.json`)));
  Object.assign(raw.rest[0].resource[0], more);
  return join(folderOf({ "changed.json": raw }), "changed.json");
}

test("a format does not stand for a patch format", async () => {
  const report = await checkFixtures("patch-server", "patch-guide");
  expect([report.verdict, failing(report)]).toEqual(["NO", ["format:fhirpath-patch+json"]]);
});

test("deleting one is not deleting many", async () => {
  const report = await checkFixtures("delete-single", "delete-multiple-guide");
  expect(report.verdict).toBe("NO");
  expect(failing(report)).toEqual(["Observation.conditional-delete-multiple"]);
});

test("one kind of conditional read is not both", async () => {
  const report = await checkEverywhere(
    withElements("delete-single", { conditionalRead: "modified-since" }),
    withElements("delete-single", { conditionalRead: "full-support" }),
  );
  expect(report.verdict).toBe("NO");
  expect(failing(report)).toEqual(["Observation.conditional-read-not-match"]);
});

test("an unmarked resource is no stronger than its strongest marked child", async () => {
  const report = await checkFixtures("export-group-only", "export-guide");
  expect(report.verdict).toBe("YES");
  expect(report.items.find(({ capability }) => capability === "Patient")).toMatchObject({
    expectation: "SHOULD",
    assumed: true,
  });
});

test.each(["ALL", "LISTED"])("at %s, none of what a guide is about fails", async (scope) => {
  const report = await checkFixtures("export-none", "export-guide", { scope });
  expect(report.verdict).toBe("NO");
  expect(report.reason).toContain("Group/$export");
});

test("an unmarked child takes its parent's expectation", async () => {
  const report = await checkFixtures("optional-server", "optional-guide");
  expect(report.verdict).toBe("YES");
  expect(report.items.at(-1)).toMatchObject({ expectation: "MAY", assumed: true, verdict: "NO" });
});

test("a profile's bases are those of the version that the server lists", async () => {
  const options = { definitions: DERIVED };
  const report = await checkFixtures("derived-server-1", "derived-guide", options);
  expect(report.verdict).toBe("NO");
  expect(failing(report)).toEqual(["profile:https://guide.example/StructureDefinition/result"]);
});

test("a base from the same guide version is that version", async () => {
  const options = { definitions: DERIVED };
  expect((await checkFixtures("derived-server-2", "derived-guide-2", options)).verdict).toBe("YES");
});

test("a guide's repository loads, with its package.json and subfolders", async () => {
  const definitions = folderOf({
    "package.json": { name: "sample.guide" },
    ...Object.fromEntries(DEFINITIONS.map((text, at) => [`input/profiles/${at}.json`, text])),
  });
  const report = await checkFixtures("derived-server-2", "derived-guide", { definitions });
  expect(report.verdict).toBe("YES");
});

describe.skipIf(!corpus)("real servers that do not meet a guide", () => {
  test.each([
    ["hapi_r4.json", "bulk-data-2.0.0_r4.json", "ALL"],
    ["imo_r4-ballot.xml", "us-core-6.1.0-server_r4.json", "LISTED"],
  ])(
    "%s fails %s at %s",
    async (actual, against, scope) => {
      const paths = [join(corpus, "statements", actual), join(corpus, "requirements", against)];
      const report = await checkEverywhere(...paths, { scope });
      expect(report.verdict).toBe("NO");
      expect(report.reason).toMatch(/none of what/);
    },
    60_000,
  );
});
