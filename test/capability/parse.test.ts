import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ExpressionError } from "../../src/capability/expression.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { resource } from "../support/statements.ts";
import { ask, server } from "./setup.ts";

const PROFILE = "http://example.org/StructureDefinition/a";

function errorOf(text) {
  try {
    parseCapability(text);
  } catch (error) {
    return error;
  }
}

describe("forms", () => {
  it.each(
    Object.entries({
      RESOURCE: ["Patient", "CustomThing"],
      INTERACTION: ["Patient.search-type", "system.transaction", "Patient.conditional-create"],
      SEARCH_PARAM: ["Patient?birthdate", "system?_lastUpdated", "Patient?odd%20name"],
      SEARCH_COMBINATION: ["Observation?category&patient"],
      INCLUDE: ["Patient?_include=Patient:organization", "Patient?_revinclude=Provenance:target"],
      SEARCH_FEATURE: ["search:include", "search:revinclude", "search:composite", "search:chained"],
      OPERATION: ["Patient/$everything", "system/$export", "$export"],
      PROFILE: [`profile:${PROFILE}`, `profile:${PROFILE}|6.1.0`],
      GUIDE: ["guide:us-core", "guide:us-core|6.1.0", "guide:davinci-crd"],
      SMART: ["smart:launch-ehr", "smart:launch"],
      SECURITY: ["security:smart-on-fhir", "security:oauth", "security:cors"],
      FORMAT: ["format:json", "format:xml", "format:ttl", "format:json-patch"],
      FHIR: ["fhir:R4", "fhir:4.0", "fhir:4.0.1"],
      MESSAGE: ["message:admin-notify"],
      DOCUMENT: [`document:${PROFILE}`],
    }).flatMap(([kind, texts]) => texts.map((text) => [text, kind])),
  )("%s is a canonical %s", (text, kind) => {
    expect(parseCapability(text)).toMatchObject({ text, parts: [{ kind, text }] });
  });

  it.each([
    [" \tPatient.read\n", "Patient.read"],
    ["patient", "Patient"],
    ["MEDICATIONREQUEST.READ", "MedicationRequest.read"],
    ["Patient.search", "Patient.search-type"],
    ["System.Search", "system.search-system"],
    ["observation?patient&category&patient", "Observation?category&patient"],
    ["Patient?birthdate=2001-01-01", "Patient?birthdate"],
    ["patient?_include=patient.organization", "Patient?_include=Patient:organization"],
    ["Patient?_include=organization", "Patient?_include=Patient:organization"],
    ["patient/everything", "Patient/$everything"],
    ["Patient/%24everything", "Patient/$everything"],
    ["system/reindex", "system/$reindex"],
    ["export", "$export"],
    ["$group-export", "Group/$export"],
    ["system/$patient-everything", "Patient/$everything"],
    ["Patient/$patient-export", "Patient/$export"],
    [`${PROFILE}|1.0`, `profile:${PROFILE}|1.0`],
    ["GUIDE: US-Core", "guide:us-core"],
    ["Security:SMART-on-FHIR", "security:smart-on-fhir"],
    ["format:application/fhir+json", "format:json"],
    ["FHIR:r4b", "fhir:R4B"],
    ["Search:Include", "search:include"],
  ])("reads %j as %s", (text, canonical) => {
    expect(parseCapability(text).text).toBe(canonical);
  });
});

describe("errors", () => {
  it.each([
    ["", "Expected a resource type"],
    ["system", "Expected a resource type"],
    ["Patient read", "Expected a resource type"],
    ["Patient.", "Unknown interaction code"],
    ["Patient.raed", "Did you mean Patient.read?"],
    ["Patient.transaction", "Unknown interaction code"],
    ["Patient.everything", "Did you mean Patient/$everything?"],
    ["system.read", "Unknown interaction code"],
    ["Patient?", "Expected a search parameter"],
    ["Patient?=x", "name is missing"],
    ["Patient?_include=", "Expected Type:parameter"],
    ["Patient/$", "Expected an operation's name"],
    ["Patient/123", "starts with its HTTP method"],
    ["gide:us-core", "Unknown prefix"],
    ["guide:uscore", "For example: guide:us-core"],
    ["profile:", "Expected a value"],
    ["message:", "Expected a value"],
    ["document:|1", "Expected a value"],
    ["smart:", "Expected a value"],
    ["security:", "Expected a value"],
    ["format:", "Expected a value"],
    ["fhir:R9", "Expected a FHIR version"],
    ["search:fuzzy", "Unknown search feature"],
    ["https://example.org/fhir/Patient", "Only a StructureDefinition's URL"],
    ["GET https://example.org/fhir/Patient", "is relative"],
    ["GET Patient%2F1", "is percent-encoded"],
    ["DELETE Patient", "needs an id or a search"],
    ["POST Patient/1", "no POST request"],
  ])("%j says %j and shows valid examples", (text, cause) => {
    const error = errorOf(text);
    expect(error).toBeInstanceOf(ExpressionError);
    expect(error.message).toContain(cause);
    const examples = error.message.split("For example: ")[1].split(/, | or /);
    expect(examples.map(errorOf).filter(Boolean)).toEqual([]);
  });

  it("refuses any text with an ExpressionError, or gives a spelling that is stable", () => {
    const pieces = fc.constantFrom(
      ...["GET ", "POST ", "PUT ", "Patient", "system", "Group", "export", "read", "x", "1"],
      ...["_include", "_history", "_search", "_count", "guide", "profile", "format", "%24", "%2F"],
      ..."/.?&=:$|%*, ",
    );
    const text = fc.array(pieces, { maxLength: 8 }).map((each) => each.join(""));
    const property = fc.property(text, (input) => {
      const error = errorOf(input);
      if (error) return void expect(error).toBeInstanceOf(ExpressionError);
      const question = parseCapability(input);
      expect(parseCapability(question.text)).toEqual(question);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

describe("whole requests", () => {
  it.each([
    ["GET Patient/123", "Patient.read"],
    ["get /patient/123/", "Patient.read"],
    ["HEAD Patient/123", "Patient.read"],
    ["GET Patient/everything", "Patient.read"],
    ["GET Patient/123/_history/2", "Patient.vread"],
    ["GET Patient/123/_history", "Patient.history-instance"],
    ["GET Patient/_history?_since=2020", "Patient.history-type"],
    ["GET _history", "system.history-system"],
    ["POST Patient", "Patient.create"],
    ["PUT Patient/123", "Patient.update"],
    ["PATCH Patient/123", "Patient.patch"],
    ["DELETE Patient/123", "Patient.delete"],
    ["PUT Patient?identifier=x", "Patient.conditional-update Patient?identifier"],
    ["DELETE Patient?identifier=x", "Patient.conditional-delete Patient?identifier"],
    [
      "GET Observation?patient=1&code=x&_include=Observation:performer",
      "Observation.search-type Observation?code&patient Observation?_include=Observation:performer",
    ],
    ["POST Patient/_search?name=x", "Patient.search-type Patient?name"],
    ["GET Patient?_count=5&_format=json&_pretty=true", "Patient.search-type format:json"],
    ["GET Patient?name=x&_sort=name", "Patient.search-type Patient?name Patient?_sort"],
    ["GET Observation?date=ge2020&date=lt2021", "Observation.search-type Observation?date"],
    ["GET ?_lastUpdated=gt2020", "system.search-system system?_lastUpdated"],
    ["GET Patient/1/Observation", "search:compartment:Patient Observation.search-type"],
    ["POST Group/7/$export", "Group/$export"],
    ["POST Group/7/export", "Group/$export"],
    ["GET $export?_type=Patient", "system/$export"],
    ["POST /", "system.transaction-or-batch"],
    ["GET metadata", ""],
  ])("%s needs %s", (request, needs) => {
    const question = parseCapability(request);
    const declared = question.parts.filter(({ kind }) => kind !== "REQUEST");
    expect(declared.map(({ text }) => text).join(" ")).toBe(needs);
    for (const part of question.parts) expect(parseCapability(part.text).parts).toEqual([part]);
    expect(parseCapability(question.text)).toEqual(question);
  });
});

describe("ids and search values", () => {
  const shape = server([resource("Patient", { params: ["name"] }), resource("Observation")]);
  const secrets = [
    "zq7731",
    "zqsmith",
    "Zq-77.31",
    "http://zq.example|77",
    "zq%20smith",
    "zq smith",
  ];

  it.each([
    "GET Patient/@",
    "GET Patient/@/_history/@",
    "GET Patient/@/Observation?code=@",
    "GET Patient/@/Observation/@",
    "GET Patient/@/@",
    "POST Patient/@",
    "POST Group/@/$export?patient=@",
    "PUT Patient?identifier=@",
    "GET Patient?name:exact=@&link.name=@&_has:Observation:patient:code=@",
    "GET Patient?name=@,@&_sort=@&_count=@&_filter=name eq @",
    "GET Patient?name=a=@#@",
    "GET Patient?bad name=@",
    "GET Patient?name%3D@",
    "GET Patient%3Fname%3D@",
    "GET Patient%2F@",
    "GET https://example.org/Patient/@",
    "FETCH Patient/@",
    "https://example.org/Patient/@?name=@",
    "Patient?name=@",
    "Patient/@/$everything",
    "Patient/$everything?patient=@",
    "Patient.read?name=@",
  ])("%s repeats none in its question, answer or error", (template) => {
    for (const secret of secrets) {
      const text = template.replaceAll("@", secret);
      const shown =
        errorOf(text)?.stack ?? JSON.stringify([parseCapability(text), ask(shape, text)]);
      expect(shown).not.toMatch(/zq/i);
    }
  });

  it("gives requests that differ only in them the same text", () => {
    expect(parseCapability("GET Patient/1/Observation?code=a&date=b").text).toBe(
      parseCapability("GET Patient/2/Observation?date=c&code=d").text,
    );
  });
});

it.each(["GET ", "system", "GET Patient/1/*"])(
  "%s?_type bounds its types times its parameters",
  (start) => {
    const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => prefix + at);
    const search = (...more) =>
      `${start}?_type=${numbered("T", 100)}&${[...numbered("p", 30), ...more].join("&")}`;

    const { parts } = parseCapability(search("p0"));
    expect(parts.filter(({ kind }) => kind === "SEARCH_COMBINATION")).toHaveLength(100);
    for (const more of ["p30", "_include=T1:a"])
      expect(() => parseCapability(search(more))).toThrow(/31 parameters on each of 100 types/);
  },
);
