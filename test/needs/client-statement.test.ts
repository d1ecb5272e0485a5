import { expect, test } from "vitest";
import { readNeeds } from "../../src/needs/read.ts";
import { errorOf, needsOf } from "./samples.ts";

const url = "http://hl7.org/fhir/StructureDefinition/capabilitystatement-expectation";
const marked = (valueCode, element) => ({ ...element, extension: [{ url, valueCode }] });
const statement = (resource, mode = "client") => ({
  resourceType: "CapabilityStatement",
  fhirVersion: "4.0.1",
  format: ["xml", "json"],
  rest: [{ mode, resource }],
});
const read = marked("SHALL", { code: "read" });

test("what is SHALL or unmarked is needed, and a child is no stronger than its resource", () => {
  const interaction = [
    { code: "read" },
    marked("SHOULD", { code: "vread" }),
    marked("SHALL-NOT", { code: "delete" }),
  ];
  const resources = [
    marked("SHALL", { type: "Patient", interaction }),
    marked("SHOULD", { type: "Group", interaction: [read] }),
    { type: "Binary" },
  ];
  expect(readNeeds(statement(resources))).toEqual({
    form: "client-statement",
    needs: ["fhir:R4", "format:json", "Patient.read", "Binary"],
    skipped: [
      { value: "optional capabilities", count: 3 },
      { value: "forbidden capabilities", count: 1 },
    ],
  });
});

test("the SHOULDs on types, and no others, are needed when no type is a SHALL", () => {
  const resources = [
    marked("SHOULD", { type: "Group", interaction: [read] }),
    marked("MAY", { type: "Task", interaction: [read] }),
  ];
  const client = { ...statement(resources), _format: [marked("SHOULD"), marked("SHALL")] };
  expect(needsOf(client)).toEqual(["fhir:R4", "format:json", "Group.read"]);
});

test("a server's statement and a guide's requirement are told what to use", () => {
  const server = statement([{ type: "Patient" }], "server");
  expect(errorOf(server).message).toMatch(/a server's CapabilityStatement.*capgraph compare/);
  expect(errorOf({ ...server, kind: "requirements" }).message).toMatch(
    /a guide's requirement.*capgraph check.*requirement in the API/,
  );
});
