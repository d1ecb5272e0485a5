import { describe, expect, test } from "vitest";
import { RULE_SETS } from "../../../src/analysis/lint/lint.ts";
import { corpus, corpusBytes, corpusFiles, expectedCounts } from "../../support/corpus.ts";
import { clean, findingsOf } from "./cases.ts";

const seriousIn = (file, rules = undefined) =>
  findingsOf({ raw: corpusBytes(file), rules })
    .filter(({ severity }) => severity !== "INFO")
    .map(({ rule }) => rule);

describe.skipIf(!corpus)("the corpus", () => {
  test.each(expectedCounts().map(({ file }) => file))(
    "%s has a short list of findings under every set",
    (file) => {
      const findings = findingsOf({ raw: corpusBytes(file), rules: Object.keys(RULE_SETS) });
      expect(findings.length).toBeLessThan(30);
      for (const { path, message } of findings) {
        expect(path).not.toBe("");
        expect(message).not.toMatch(/undefined|\[object|\n/);
      }
    },
  );

  test.each(corpusFiles("requirements").filter((file) => /us-core|ipa|bulk/.test(file)))(
    "%s is sound",
    (file) => {
      expect(seriousIn(file)).toEqual([]);
    },
  );

  test.each(corpusFiles("smart"))("%s lacks what its raw document lacks", (file) => {
    const smart = JSON.parse(corpusBytes(file).toString());
    const paths = findingsOf({ raw: clean(), smart })
      .filter(({ rule }) => rule === "smart-missing-field")
      .map(({ path }) => path);
    for (const field of [
      "token_endpoint",
      "grant_types_supported",
      "code_challenge_methods_supported",
    ]) {
      expect(paths.includes(`smart-configuration.${field}`)).toBe(!smart[field]?.length);
    }
  });

  test.each([
    ["epic_stu3.json", []],
    ["cerner_r4.json", ["smart-endpoint-url"]],
    ["hapi_r4.json", ["no-security"]],
    ["cms-dpc_r4.json", ["cpb-14", "no-security"]],
    ["nhs-prescriptions-for-patients_r4.json", ["nhs-oauth-uris"], ["NHS_DIGITAL"]],
  ])("%s has %j", (file, expected, rules = undefined) => {
    expect(seriousIn(`statements/${file}`, rules)).toEqual(expected);
  });
});
