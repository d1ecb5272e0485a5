import { expect, test } from "vitest";
import { match } from "../../../src/analysis/match/match.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { resource, statement } from "../../support/statements.ts";

const PROFILE = "http://hl7.org/fhir/us/core/StructureDefinition/us-core-patient";
const RESOURCES = [
  resource("Patient", {
    params: ["name"],
    operations: ["everything"],
    supportedProfile: [PROFILE],
  }),
  resource("Observation", { params: ["code", "patient"] }),
  resource("Encounter"),
];
const server = parseStatement(statement(RESOURCES));

test.each([
  ["all of it", { resources: ["Patient"], operations: ["everything"] }, "EXACT", 1],
  [
    "all but $export",
    {
      resources: ["Patient", "Observation", "Encounter"],
      operations: ["$export", "$everything"],
      profiles: [PROFILE],
    },
    "COMPATIBLE",
    0.833,
  ],
  [
    "the resources and no other group",
    { resources: ["Patient"], operations: ["export"] },
    "PARTIAL",
    0.667,
  ],
  ["half of the resources", { resources: ["Patient", "Device"] }, "PARTIAL", 0.792],
  [
    "a third of the resources",
    { resources: ["Patient", "Device", "Goal"], profiles: [PROFILE] },
    "NONE",
    0.722,
  ],
  ["nothing", { operations: ["export"] }, "NONE", 0.667],
  [
    "half of search, with no resource asked for",
    { searchParams: [{ resource: "Patient", names: ["name", "gender"] }] },
    "COMPATIBLE",
    0.929,
  ],
  [
    "an interaction, which is in the first group",
    { capabilities: ["Patient.read", "Patient.delete"] },
    "PARTIAL",
    0.792,
  ],
  [
    "a system interaction, which is not",
    { capabilities: ["Patient", "system.batch"] },
    "PARTIAL",
    0.857,
  ],
  [
    "a guide, which goes with the profiles",
    { capabilities: ["Patient", "guide:ips"] },
    "PARTIAL",
    0.75,
  ],
  [
    "an UNKNOWN, which is not met",
    { capabilities: ["Patient", "search:chained"] },
    "PARTIAL",
    0.857,
  ],
  [
    "a repeat, which counts once",
    { resources: ["Patient", "patient", "Device"] },
    "PARTIAL",
    0.792,
  ],
  ["another release", { capabilities: ["Patient", "format:json", "fhir:R5"] }, "NONE", 0.929],
])("a server that meets %s", (_name, requirement, quality, score) => {
  expect(match(server, requirement)).toMatchObject({ quality, score });
});

test.each([
  ["4.0.1", "R4", "EXACT"],
  ["4.0.1", "STU3", "EXACT"],
  ["4.0.1", "R4B", "NONE"],
  ["4.0.0", "4.0.1", "NONE"],
  ["4.0", "4.0.1", "EXACT"],
  ["4.3.0", "4.2.0", "NONE"],
  ["5.0.0", "4.0.1", "EXACT"],
  ["auto-updated", "R4", "PARTIAL"],
])("FHIR %s against a minimum of %s is %s", (fhirVersion, minFhirVersion, quality) => {
  const result = match(parseStatement(statement(RESOURCES, { fhirVersion })), {
    resources: ["Patient"],
    minFhirVersion,
  });
  expect([result.quality, result.missing.length]).toEqual([quality, Number(quality !== "EXACT")]);
});

test("a whole request is split into its parts, without its values", () => {
  const result = match(server, {
    capabilities: ["GET Observation?patient=4711&code=x&_include=Observation:performer"],
  });
  expect(result.matched).toEqual(["Observation.search-type", "Observation?code&patient"]);
  expect(result.missing).toMatchObject([
    { capability: "Observation?_include=Observation:performer", verdict: "NO" },
  ]);
  expect(JSON.stringify(result)).not.toContain("4711");
});

test("weights can be set", () => {
  expect(
    match(
      server,
      { resources: ["Patient"], operations: ["export"] },
      { weights: { operations: 6.4 } },
    ).score,
  ).toBe(0.2);
});

test.each([
  [{}, /empty/],
  [{ resources: [] }, /empty/],
  [{ minFhirVersion: "newest" }, /R4 or 4\.0\.1/],
])("%j is refused", (requirement, message) => {
  expect(() => match(server, requirement)).toThrow(message);
});
