import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DocumentError } from "../../src/statement/errors.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { shapeOf } from "../../src/statement/shape.ts";
import { stableText } from "../../src/statement/stable-text.ts";
import { resource, statement } from "../support/statements.ts";
import { clinic, faultsOf, HL7, OAUTH_URIS, withPatient, withRest, withTop } from "./helpers.ts";

const PATIENT = "rest[0].resource[0]";
const patient = (fields) => ({ server: { resources: [fields] } });
const marks = (...list) => list.map((value) => ({ value }));
const withRests = (...rest) => ({ ...statement(), rest });
const withExtension = (extension) => withPatient({ extension: [extension] });
const secured = (extension) => withRest({ security: { extension: [extension] } });
const document = { mode: "producer", profile: "urn:summary" };

/** The one fault, the raw statement, and what is still read from it. */
const CASES = [
  ...["status", "kind", "date", "fhirVersion", "format", "resourceType"].map((key) => [
    `missing-field ${key}`,
    withTop({ [key]: undefined }),
    patient({ type: "Patient" }),
  ]),
  ["missing-field rest[0].mode", withRest({ mode: undefined }), patient({ type: "Patient" })],
  [`missing-field ${PATIENT}.type`, statement([{}, { type: "Group" }]), patient({ type: "Group" })],
  [
    `missing-field ${PATIENT}.operation[0].name`,
    withPatient({ operation: [{ definition: "OperationDefinition/Patient-match|4.0.1" }] }),
    patient({ operations: [{ name: "match" }] }),
  ],
  ["missing-software software", withTop({ software: undefined }), { release: "R4" }],
  [
    "unknown-fhir-version fhirVersion",
    withTop({ fhirVersion: "auto-updated" }),
    { fhirVersion: "auto-updated", release: undefined },
  ],
  ["unknown-fhir-version fhirVersion", withTop({ fhirVersion: "R4" }), { release: "R4" }],
  ["invalid-date date", withTop({ date: "1/2/2026" }), { date: "1/2/2026" }],
  [
    `boolean-as-string ${PATIENT}.readHistory`,
    withPatient({ readHistory: "True" }),
    patient({ flags: marks("read-history") }),
  ],
  [
    `boolean-as-string ${PATIENT}.readHistory`,
    withPatient({ readHistory: "false" }),
    patient({ flags: [] }),
  ],
  [
    "boolean-as-string rest[0].security.cors",
    clinic("yaml").replace("cors: true", "cors: yes"),
    { server: { security: { cors: true } } },
  ],
  ["scalar-for-list format", withTop({ format: "xml" }), { formats: marks("xml") }],
  ["scalar-for-list rest[0].resource", statement({ type: "Group" }), patient({ type: "Group" })],
  ["list-for-scalar name", withTop({ name: ["First", "Second"] }), { name: "First" }],
  [
    `list-for-scalar ${PATIENT}.profile`,
    withPatient({ profile: ["urn:b", "urn:a"] }),
    patient({ baseProfile: { value: "urn:a" }, supportedProfiles: marks("urn:b") }),
  ],
  ["null-in-list format[0]", withTop({ format: [null, "xml"] }), { formats: marks("xml") }],
  ["null-value title", withTop({ title: null }), { title: undefined }],
  ["wrong-type version", withTop({ version: 2 }), { version: "2" }],
  [
    `wrong-type ${PATIENT}.interaction[0]`,
    withPatient({ interaction: ["read"] }),
    patient({ interactions: marks("read") }),
  ],
  [
    "duplicate-resource rest[0].resource[1]",
    statement([
      resource("Patient", { interactions: ["read"], conditionalDelete: "not-supported" }),
      resource("Patient", { interactions: ["read", "create"], conditionalDelete: "single" }),
    ]),
    patient({ interactions: marks("read", "create"), conditionalDelete: "single" }),
  ],
  [
    `duplicate-search-param ${PATIENT}.searchParam[1]`,
    withPatient({
      searchParam: ["a", "b"].map((link) => ({ name: "link", type: "reference", chain: [link] })),
    }),
    patient({ searchParams: [{ name: "link", chains: ["a", "b"] }] }),
  ],
  [
    "duplicate-rest rest[1]",
    withRests(...["Patient", "Group"].map((type) => ({ mode: "server", resource: [{ type }] }))),
    { server: { resources: [{ type: "Patient" }, { type: "Group" }] } },
  ],
  [
    "duplicate-document document[1]",
    withTop({ document: [document, document] }),
    { documents: [document] },
  ],
  [
    `misspelt-key ${PATIENT}.search_parameters`,
    withPatient({ search_parameters: [{ name: "name", type: "string" }] }),
    patient({ searchParams: [{ name: "name" }] }),
  ],
  [
    "misspelt-key rest[0].security.extensions",
    withRest({
      security: {
        extensions: [{ url: OAUTH_URIS, extension: [{ url: "token", valueUri: "/t" }] }],
      },
    }),
    { smart: { tokenEndpoint: "/t" } },
  ],
  [`unknown-key ${PATIENT}.colour`, withPatient({ colour: "red" }), patient({ type: "Patient" })],
  ["misspelt-code kind", withTop({ kind: "Requirements" }), { kind: "requirements" }],
  [
    "misspelt-code messaging[0].supportedMessage[0].mode",
    withTop({ messaging: [{ supportedMessage: [{ mode: "RECEIVER", definition: "urn:m" }] }] }),
    { messages: [{ mode: "receiver" }] },
  ],
  [
    `reference-for-canonical ${PATIENT}.profile`,
    withPatient({ profile: { reference: "urn:a" } }),
    patient({ baseProfile: { value: "urn:a" } }),
  ],
  [
    `dollar-in-operation-name ${PATIENT}.operation[0].name`,
    withPatient({ operation: [{ name: "$match" }] }),
    patient({ operations: [{ name: "match" }] }),
  ],
  ["unknown-code status", withTop({ status: "live" }), { status: "live" }],
  [
    "misspelt-resource-type resourceType",
    withTop({ resourceType: "capabilitystatement" }),
    { resourceType: "CapabilityStatement" },
  ],
  [
    "unknown-mode rest[0].mode",
    withRest({ mode: "Client" }),
    { server: undefined, client: { resources: [{ type: "Patient" }] } },
  ],
  [
    "missing-namespace CapabilityStatement",
    clinic("xml").replace(/ xmlns="[^"]*"/, ""),
    patient({ type: "Patient" }),
  ],
  [
    "guessed-encoding CapabilityStatement",
    Buffer.from(JSON.stringify(withTop({ title: "Café" })), "latin1"),
    { title: "Café" },
  ],
  [
    "flat-oauth-uris rest[0].security.extension",
    secured({ url: `${OAUTH_URIS}#token`, valueUri: "/t" }),
    { smart: { tokenEndpoint: "/t" } },
  ],
  [
    "misspelt-extension-url rest[0].security.extension",
    secured({ url: "https://x.example/oauth-uris", extension: [{ url: "token", valueUrl: "/t" }] }),
    { smart: { tokenEndpoint: "/t" } },
  ],
  [
    `unknown-expectation ${PATIENT}`,
    withExtension({ url: `${HL7}/capabilitystatement-expectation`, valueCode: "MUST" }),
    patient({ expectation: undefined }),
  ],
  [
    `combination-member-url ${PATIENT}.extension`,
    withExtension({
      url: `${HL7}/capabilitystatement-search-parameter-combination`,
      extension: [{ url: "https://x.example/SearchParameter/name", valueString: "name" }],
    }),
    patient({ searchCombinations: [{ required: ["name"] }] }),
  ],
];

test.each(CASES)("forgives %s", (fault, raw, kept) => {
  const parsed = parseStatement(raw);
  expect(faultsOf(parsed)).toEqual([fault]);
  expect(parsed).toMatchObject(kept);
});

test("the manual lists exactly these rules", () => {
  const manual = readFileSync(new URL("../../docs/statements.md", import.meta.url), "utf8");
  const section = manual.split("\n## ").find((text) => text.startsWith("What is forgiven"));
  const listed = [...section.matchAll(/^\| (.*?) \|/gm)].flatMap(
    ([, cell]) => cell.match(/(?<=`)[a-z-]+(?=`)/g) ?? [],
  );
  expect(new Set(listed)).toEqual(new Set(CASES.map(([fault]) => fault.split(" ")[0])));
});

test("requirements need no software", () => {
  expect(faultsOf(parseStatement(withTop({ kind: "requirements", software: undefined })))).toEqual(
    [],
  );
});

test("a fault that repeats is kept 20 times, and hides none of the statement's own", () => {
  const searchParam = Array.from({ length: 50 }, (_, index) => ({ name: `p${index}` }));
  const parsed = parseStatement({ ...withPatient({ searchParam }), date: undefined });
  expect(parsed.server.resources[0].searchParams).toHaveLength(50);
  expect(parsed.forgiven).toHaveLength(21);
  expect(faultsOf(parsed)).toContain("missing-field date");
});

function* pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value)) {
    yield [...path, key];
    yield* pathsIn(value[key], [...path, key]);
  }
}

test("any value in any field below the resource type is read past", () => {
  const paths = [...pathsIn(JSON.parse(clinic("json")))].slice(1);
  const property = fc.property(fc.constantFrom(...paths), fc.jsonValue(), (path, value) => {
    const raw = JSON.parse(clinic("json"));
    path.slice(0, -1).reduce((node, key) => node[key], raw)[path.at(-1)] = value;
    const parsed = parseStatement(raw);
    expect(stableText(parsed)).toContain("CapabilityStatement");
    expect(shapeOf(parsed).subsetted).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(["json", "xml"])("%s that is cut short is never taken for a statement", (format) => {
  const text = clinic(format).trimEnd();
  for (let length = 0; length < text.length; length += 7) {
    expect(() => parseStatement(text.slice(0, length))).toThrow(DocumentError);
  }
});
