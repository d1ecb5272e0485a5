import { describe, expect, it } from "vitest";
import { BUILT_IN } from "../../src/capability/knowledge.ts";
import { resource } from "../support/statements.ts";
import { ask, printed, server } from "./setup.ts";

const TYPES = ["Encounter", "Group", "Patient"].map((type) => resource(type));

function listing(name, id, options, types = TYPES) {
  const definition = id && `http://example.org/OperationDefinition/${id}`;
  return server(types, { rest: { operation: [{ name, definition }] }, ...options });
}

describe("an operation listed under rest", () => {
  it.each([
    ["patient-export", "export", "Patient/$export"],
    ["$group-export", "patient-export", "Group/$export"],
    ["patient-everything", "", "Patient/$everything"],
    ["patient-validate", "", "Patient/$validate"],
    ["valueset-lookup", "", "ValueSet/$lookup"],
    ["patient-summary", "", "system/$patient-summary"],
    ["lookup", "ValueSet-lookup", "CodeSystem/$lookup"],
    ["subsumes", "", "CodeSystem/$subsumes"],
    ["$expand", "", "ValueSet/$expand"],
    ["match", "", "Patient/$match"],
    ["lastn", "", "Observation/$lastn"],
    ["docref", "", "DocumentReference/$docref"],
    ["process-message", "MessageHeader-process-message", "system/$process-message"],
    ["closure", "ConceptMap-closure", "system/$closure"],
    ["versions", "CapabilityStatement-versions", "system/$versions"],
    ["convert", "Resource-convert", "system/$convert"],
    ["everything", "Group-everything|4.0.1", "Group/$everything"],
    ["everything", "encounter-everything", "Encounter/$everything"],
    ["everything", "Encounter-i-everything", "Encounter/$everything"],
    ["everything", "Encounter--everything", "Encounter/$everything"],
    ["everything", "encounter-operation-everything.html", "Encounter/$everything"],
    ["export", "group-export", "Group/$export"],
    ["export", "OperationDefinition-group-export", "Group/$export"],
    ["export", "OperationDefinition-export", "system/$export"],
    ["find", "Appointment-find", "Appointment/$find"],
    ["validate", "Resource-validate", "Encounter/$validate Group/$validate Patient/$validate"],
    ["reindex", "Patient-everything", "system/$reindex"],
    ["everything", "Group-export", "Patient/$everything"],
    ["everything", "", "Patient/$everything"],
    ["translate", "", "ConceptMap/$translate"],
  ])("%s, defined by %j, is %s", (name, id, places) => {
    expect(printed(listing(name, id), "OPERATION").join(" ")).toBe(places);
  });

  it("has lookup on ValueSet up to DSTU2", () => {
    const shape = listing("lookup", "", { fhirVersion: "1.0.2" });
    expect(printed(shape, "OPERATION")).toEqual(["ValueSet/$lookup"]);
  });

  it("stays on the system when it is for every type and none is listed", () => {
    const shape = listing("validate", "Resource-validate", {}, []);
    expect(printed(shape, "OPERATION")).toEqual(["system/$validate"]);
  });

  it("goes first where a loaded definition says", () => {
    const operationPlaces = (url) =>
      url.endsWith("/Patient-match") ? { system: true, types: ["Group"] } : undefined;
    const shape = listing("match", "Patient-match|1");
    expect(printed(shape, "OPERATION", { ...BUILT_IN, operationPlaces })).toEqual([
      "Group/$match",
      "system/$match",
    ]);
  });

  it.each([
    ["reindex", "system/$reindex", "YES"],
    ["reindex", "$reindex", "YES"],
    ["reindex", "Patient/$reindex", "UNKNOWN"],
    ["reindex", "Observation/$reindex", "NO"],
    ["reindex", "$export", "NO"],
    ["export", "Patient/$export", "NO"],
    ["export", "POST Group/7/$export", "NO"],
    ["export", "Encounter/$export", "UNKNOWN"],
    ["group-export", "$export", "YES"],
    ["group-export", "$group-export", "YES"],
    ["group-export", "system/$export", "NO"],
    ["everything", "Encounter/$everything", "NO"],
    ["process-message", "Patient/$process-message", "NO"],
  ])("with %s, %s is %s", (name, text, verdict) => {
    expect(ask(listing(name), text).verdict).toBe(verdict);
  });
});

it("keeps an operation under the resource that lists it", () => {
  const shape = server([
    resource("Group", { operations: ["$everything", "group-export", "match"] }),
  ]);
  expect(printed(shape, "OPERATION")).toEqual([
    "Group/$everything",
    "Group/$export",
    "Group/$match",
  ]);
});
