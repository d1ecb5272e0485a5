import { describe, expect, it } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { shapeOf } from "../../src/statement/shape.ts";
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

describe.skipIf(!corpus)("real vendors' documentation", () => {
  it.each([
    ["oracle-health_r4", "GET Observation", "UNKNOWN"],
    ["oracle-health_r4", "GET Observation?_id=1", "YES"],
    ["oracle-health_r4", "GET Appointment?patient=1", "UNKNOWN"],
    ["oracle-health_r4", "GET Appointment?patient=1&date=ge2026", "YES"],
    ["oracle-health_r4", "GET Patient?gender=male", "UNKNOWN"],
    ["oracle-health_r4", "GET Patient?gender=male&name=a", "YES"],
    ["oracle-health_r4", "GET Practitioner?given=a", "UNKNOWN"],
    ["oracle-health_r4", "GET Organization?name=a", "YES"],
    ["epic_r4", "GET CarePlan?patient=1", "UNKNOWN"],
    ["epic_r4", "GET CarePlan?patient=1&category=a", "YES"],
    ["epic_r4", "GET Device?_id=1", "YES"],
    ["epic_r4", "GET Patient?_id=1&birthdate=2000", "UNKNOWN"],
    ["epic_r4", "GET Patient?name=a&birthdate=2000", "YES"],
    ["epic_r4", "GET Practitioner?address-city=a", "UNKNOWN"],
    ["meditech_r4", "GET Goal?lifecycle-status=active", "UNKNOWN"],
    ["meditech_r4", "GET Patient?_since=2020", "UNKNOWN"],
    ["meditech_r4", "GET Practitioner?family=a&given=b", "UNKNOWN"],
  ])("%s: %s is %s", (name, request, verdict) => {
    expect(ask(read(`ehr/${name}.json`), request).verdict).toBe(verdict);
  });

  it.each(corpusFiles("ehr").filter((path) => path.endsWith("_r4.json")))(
    "the shape of %s answers each search as it does, and quotes only its words",
    (path) => {
      const [statement, raw] = [read(path), JSON.parse(corpusBytes(path).toString())];
      const shape = shapeOf(statement);
      for (const { type, searchParam = [] } of raw.rest[0].resource) {
        const words = searchParam.map((each) => each.documentation ?? "").join(" ");
        for (const { name } of searchParam) {
          const answer = ask(statement, `GET ${type}?${name}=x`);
          expect(ask(shape, answer.capability)).toEqual(answer);
          for (const { quote = "" } of answer.evidence)
            expect(words.replace(/\s+/g, " ")).toContain(quote.replace(/…$/, ""));
        }
      }
    },
  );
});
