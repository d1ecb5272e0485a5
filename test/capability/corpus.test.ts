import { describe, expect, it } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { corpus, corpusBytes, corpusFiles, expectedCounts } from "../support/corpus.ts";
import { ask, brokenCapabilities, printed } from "./setup.ts";

const read = (path) => parseStatement(corpusBytes(path));

describe.skipIf(!corpus)("real statements", () => {
  it.each([...expectedCounts().map(({ file }) => file), ...corpusFiles("requirements")])(
    "all that %s prints parses back and answers YES",
    (path) => {
      const shape = read(path);
      expect(printed(shape)).not.toEqual([]);
      expect(brokenCapabilities(shape)).toEqual([]);
    },
  );

  it.each([
    ["careevolution-hiebus_r4", "Patient/$export", "YES"],
    ["careevolution-hiebus_r4", "Group/$export", "YES"],
    ["careevolution-hiebus_r4", "system/$export", "NO"],
    ["azure-api-for-fhir_r4", "Patient/$export", "YES"],
    ["azure-api-for-fhir_r4", "Group/$export", "YES"],
    ["azure-api-for-fhir_r4", "system/$export", "YES"],
    ["azure-api-for-fhir_r4", "Patient/$everything", "YES"],
    ["hapi_dstu2", "Encounter/$everything", "YES"],
    ["hapi_dstu2", "Observation/$everything", "NO"],
    ["nhs-bars_r4", "system/$process-message", "YES"],
  ])("on %s, %s is %s", (name, text, verdict) => {
    expect(ask(read(`statements/${name}.json`), text).verdict).toBe(verdict);
  });
});
