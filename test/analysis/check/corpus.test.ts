import { describe, expect, test } from "vitest";
import { candidateOf } from "../../../src/analysis/check/candidate.ts";
import { check, reportOn } from "../../../src/analysis/check/check.ts";
import { demandsOf } from "../../../src/analysis/check/demands.ts";
import { atOnce } from "../../../src/analysis/steps.ts";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { corpus, corpusBytes, corpusFiles, expectedCounts } from "../../support/corpus.ts";
import { statement } from "../../support/statements.ts";

const read = (file) => parseStatement(corpusBytes(file));
const US_CORE = "requirements/us-core-6.1.0-server_r4.json";

const isShall = (element) =>
  element?.extension?.some(
    ({ url, valueCode }) => /expectation$/.test(url) && valueCode === "SHALL",
  );

/** Built from the raw file: its SHALLs, with the members of combinations as plain parameters. */
function minimalUsCore() {
  const [rest] = JSON.parse(corpusBytes(US_CORE)).rest;
  const shallsOf = (owner, key) =>
    owner[key]?.filter((item, at) => isShall(owner[`_${key}`]?.[at] ?? item)) ?? [];
  return rest.resource.filter(isShall).map((each) => {
    const members = each.extension
      .filter(isShall)
      .flatMap(({ extension }) => extension.filter(({ url }) => url === "required"))
      .map(({ valueString }) => valueString);
    const names = new Set([...shallsOf(each, "searchParam").map(({ name }) => name), ...members]);
    return {
      type: each.type,
      supportedProfile: shallsOf(each, "supportedProfile"),
      interaction: shallsOf(each, "interaction").map(({ code }) => ({ code })),
      searchParam: [...names].map((name) => ({ name, type: "token" })),
      searchInclude: shallsOf(each, "searchInclude"),
      searchRevInclude: shallsOf(each, "searchRevInclude"),
      operation: shallsOf(each, "operation").map(({ name, definition }) => ({ name, definition })),
    };
  });
}

describe.skipIf(!corpus)("real requirements", () => {
  let statements;

  test.each(corpusFiles("requirements"))(
    "%s can be checked against every statement",
    (file) => {
      statements ??= expectedCounts().map((each) => read(each.file));
      const against = read(file);
      // The two steps of `check`, so that the requirement is worked out once, as for a fleet.
      const demands = atOnce(demandsOf(against, BUILT_IN));
      for (const actual of statements) {
        const { verdict, items, outcome } = atOnce(
          reportOn(candidateOf(actual, BUILT_IN), demands, { level: "SHALL", scope: "ALL" }),
        );
        expect(items.length).toBeGreaterThan(1);
        expect(outcome.issue.some(({ severity }) => severity === "error")).toBe(verdict === "NO");
      }
      const itself = { ...against, server: against.server ?? against.client };
      expect(
        check(itself, against).outcome.issue.filter((each) => each.severity === "error"),
      ).toEqual([]);
    },
    180_000,
  );

  test("exactly the SHALLs of US Core 6.1 pass, and without category only its combinations fail", () => {
    const resources = minimalUsCore();
    const run = () => check(parseStatement(statement(resources)), read(US_CORE));
    expect(run().outcome.issue.filter(({ severity }) => severity !== "information")).toEqual([]);
    expect(run().verdict).toBe("YES");

    const observation = resources.find(({ type }) => type === "Observation");
    observation.searchParam = observation.searchParam.filter(({ name }) => name !== "category");
    const report = run();
    expect(report.verdict).toBe("NO");
    expect(report.outcome.issue.flatMap(({ diagnostics }) => diagnostics ?? []).sort()).toEqual([
      "Observation?category&date&patient",
      "Observation?category&patient",
    ]);
    expect(report.resources.filter(({ verdict }) => verdict !== "YES")).toMatchObject([
      { type: "Observation" },
    ]);
  });

  test.each(["ALL", "LISTED"])("at %s, only a server with an export meets Bulk Data", (scope) => {
    const against = read("requirements/bulk-data-2.0.0_r4.json");
    const files = ["ehr", "statements"].flatMap(corpusFiles).filter((file) => /_r4/.test(file));
    const passing = files
      .filter((file) => !/terminologycapabilities/.test(file))
      .filter((file) => check(read(file), against, { scope }).verdict === "YES");
    expect(passing).toContain("statements/cms-dpc_r4.json");
    expect(passing.filter((file) => !/export/i.test(corpusBytes(file)))).toEqual([]);
  });

  test("a statement demands the union with its import, the stronger expectation winning", () => {
    const [one, two] = [1, 2].map((n) => read(`pairs/imports/capabilitystatement-${n}.xml`));
    const actual = parseStatement(statement([{ type: "Patient" }]));
    const itemsOf = (against, resolve) =>
      Object.fromEntries(
        check(actual, against, { resolve }).items.map((each) => [
          each.capability,
          each.expectation,
        ]),
      );
    const merged = itemsOf(two, (url) => (url === one.url ? one : undefined));
    expect(merged).toMatchObject({
      "format:json": "SHALL",
      "guide:http://example.org/ImplementationGuide/ig1": "MAY",
      "guide:http://example.org/ImplementationGuide/ig2": "SHALL",
      "guide:http://example.org/ImplementationGuide/ig3": "SHALL",
      "guide:http://example.org/ImplementationGuide/ig4": "MAY",
      Patient: "SHOULD",
      Practitioner: "SHALL",
      Observation: "SHALL",
      "Patient.read": "SHALL",
      "Patient.update": "SHALL",
      "Patient.patch": "SHOULD",
      "Patient.read-history": "SHALL",
      "Patient?search1&search2": "MAY",
      "Patient?search3&search4": "MAY",
      "system?searchName1": "SHALL",
      "system/$opName1": "SHOULD",
      "system/$opName2": "SHALL",
    });
    expect(Object.keys(merged).sort()).toEqual(
      Object.keys({ ...itemsOf(one), ...itemsOf(two) }).sort(),
    );
  });
});
