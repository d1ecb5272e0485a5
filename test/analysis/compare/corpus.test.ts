import { describe, expect, test } from "vitest";
import { compare } from "../../../src/analysis/compare/compare.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { corpus, corpusBytes, expectedCounts } from "../../support/corpus.ts";

const read = (file) => parseStatement(corpusBytes(file));
const files = expectedCounts()
  .map(({ file }) => file)
  .filter((file) => file.startsWith("statements/"));
const isSame = (a, b) => a.length === b.length && a.every((item, at) => item === b[at]);

describe.skipIf(!corpus)("real statements", () => {
  const parsed = new Map();
  const statementOf = (file) => parsed.get(file) ?? parsed.set(file, read(file)).get(file);

  test.each(files)(
    "%s equals itself, and mirrors each other one",
    (file) => {
      const a = statementOf(file);
      expect(compare(a, read(file))).toMatchObject({ equivalent: true, differences: [] });
      const unmirrored = files.slice(files.indexOf(file) + 1).filter((other) => {
        const [forth, back] = [compare(a, statementOf(other)), compare(statementOf(other), a)];
        return !isSame(forth.added, back.removed) || !isSame(forth.removed, back.added);
      });
      expect(unmirrored).toEqual([]);
    },
    120_000,
  );

  test("the pair made for comparing gives the differences in its files", () => {
    const [left, right] = ["left", "right"].map((side) =>
      read(`pairs/comparison/cps-base-${side}.json`),
    );
    const rows = compare(left, right).differences.map(
      ({ severity, change, path }) => `${severity} ${change} ${path}`,
    );
    const allergy = "rest.resource[AllergyIntolerance]";
    const changed = [
      "url",
      "version",
      "name",
      "title",
      "status",
      "kind",
      "publisher",
      "description",
    ];
    expect(rows.sort()).toEqual(
      [
        "ERROR REMOVED format[xml]",
        "ERROR REMOVED rest.security[cors]",
        "ERROR REMOVED rest.security[ntlm]",
        "ERROR REMOVED rest.resource[Provenance]",
        "ERROR REMOVED profile[http://hl7.org/fhir/StructureDefinition/AllergyIntolerance]",
        `ERROR REMOVED ${allergy}.interaction[conditional-create]`,
        `ERROR REMOVED ${allergy}.searchRevInclude[Provenance:target]`,
        `ERROR CHANGED ${allergy}.searchParam[clinical-status].type`,
        "WARNING CHANGED implementationGuide[us-core].version",
        `WARNING CHANGED ${allergy}.expectation`,
        `WARNING CHANGED ${allergy}.referencePolicy`,
        `WARNING CHANGED ${allergy}.interaction[create].expectation`,
        `WARNING CHANGED ${allergy}.searchParam[clinical-status].expectation`,
        `WARNING CHANGED ${allergy}.searchParam[clinical-status].definition`,
        "INFO ADDED rest.resource[CarePlan]",
        "INFO ADDED profile[http://hl7.org/fhir/us/core/StructureDefinition/us-core-allergyintolerance]",
        `INFO ADDED ${allergy}.searchRevInclude[Provenance:target2]`,
        "INFO REMOVED jurisdiction",
        "INFO CHANGED rest.documentation",
        "INFO CHANGED rest.security.description",
        ...changed.map((field) => `INFO CHANGED ${field}`),
      ].sort(),
    );
  });
});
