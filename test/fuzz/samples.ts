/** Sound inputs, for the fuzzer to damage. */
import { readdirSync, readFileSync } from "node:fs";
import { resource, statement } from "../support/statements.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const readAll = (folder) =>
  readdirSync(new URL(`../../${folder}`, import.meta.url))
    .sort()
    .map((name) => read(`${folder}/${name}`));
const bundle = (...resources) =>
  JSON.stringify({ resourceType: "Bundle", entry: resources.map((resource) => ({ resource })) });

export const BASE_URL = "https://a.example/r4";
const HL7 = "http://hl7.org/fhir/StructureDefinition/capabilitystatement";
const expectation = { url: `${HL7}-expectation`, valueCode: "SHOULD" };

/** Its list of resources is long enough to have a shape key. */
export const LARGE_STATEMENT = statement(
  ["Patient", "Observation", "Encounter", "Condition", "Group", "Device"].map((type) =>
    resource(type, {
      params: ["identifier", "date"],
      operations: ["validate"],
      profile: `${BASE_URL}/StructureDefinition/${type}`,
      supportedProfile: [`https://guide.example/${type}|1.0`],
      searchInclude: [`${type}:subject`, "*"],
      searchRevInclude: ["Provenance:target"],
      conditionalRead: "full-support",
      versioning: "versioned",
      extension: [
        expectation,
        {
          url: `${HL7}-search-parameter-combination`,
          extension: ["identifier", "date"].map((valueString) => ({
            url: "required",
            valueString,
          })),
        },
      ],
    }),
  ),
  {
    instantiates: ["http://hl7.org/fhir/us/core/CapabilityStatement/us-core-server|6.1.0"],
    implementationGuide: ["https://guide.example/ImplementationGuide/core"],
    patchFormat: ["application/json-patch+json"],
    messaging: [{ supportedMessage: [{ mode: "receiver", definition: `${BASE_URL}/admit` }] }],
    document: [{ mode: "producer", profile: `${BASE_URL}/summary` }],
    rest: {
      compartment: ["http://hl7.org/fhir/CompartmentDefinition/patient"],
      searchParam: [{ name: "_count", type: "number" }],
      operation: [{ name: "export", definition: `${BASE_URL}/OperationDefinition/export` }],
    },
  },
);

export const STATEMENTS = [
  ...readAll("test/statement/fixtures"),
  ...readAll("examples/statements"),
  read("examples/definitions/sample-core-server.json"),
  JSON.stringify(LARGE_STATEMENT),
];

export const SMART = JSON.stringify({
  issuer: BASE_URL,
  authorization_endpoint: `${BASE_URL}/authorize`,
  token_endpoint: "/token",
  jwks_uri: "keys",
  capabilities: ["launch-ehr", "client-public", "permission-v2"],
  scopes_supported: ["openid", "patient/*.rs"],
  grant_types_supported: ["authorization_code"],
  code_challenge_methods_supported: ["S256"],
});

export const EXPRESSIONS = [
  ...["Patient", "Patient.read", "Patient?name&birthdate", "Patient/$everything", "$export"],
  "Observation?subject:Patient.name=x&_include=Observation:subject&_sort=-date",
  "Patient?_has:Observation:patient:code=1&_revinclude=Provenance:target",
  ...["GET /Patient/1/_history/2", "GET /Patient/1/Observation?code=a", "PUT /Patient?name=b"],
  ...["fhir:R4", "format:json", "smart:launch-ehr", "profile:https://guide.example/a|1.0"],
];

export const DIRECTORIES = [
  read("examples/endpoints.csv"),
  `Endpoints: March\n\nName;URL\n"Clínica; East";${BASE_URL}/metadata\n`,
  JSON.stringify({ Endpoints: [{ URL: BASE_URL, OrganizationName: "West" }, { URL: BASE_URL }] }),
  bundle(
    {
      resourceType: "Endpoint",
      id: "e",
      status: "active",
      address: BASE_URL,
      connectionType: { code: "hl7-fhir-rest" },
      managingOrganization: { reference: "Organization/w" },
      contained: [{ resourceType: "Organization", id: "c", name: "East" }],
    },
    {
      resourceType: "Organization",
      id: "w",
      name: "West",
      identifier: [{ system: "http://hl7.org/fhir/sid/us-npi", value: "1" }],
      address: [{ line: ["1 Main St"], city: "Springfield", state: "IL" }],
      partOf: { reference: "Organization/w" },
      endpoint: [{ reference: "Endpoint/e" }],
    },
  ),
  `<Bundle xmlns="http://hl7.org/fhir"><entry><resource><Endpoint><address value="${BASE_URL}"/></Endpoint></resource></entry></Bundle>`,
];

export const REGISTRATIONS = [read("examples/registration.yaml")];

const definitions = readAll("examples/definitions");
export const DEFINITIONS = [
  ...definitions,
  bundle(...definitions.filter((text) => text.startsWith("{")).map((text) => JSON.parse(text))),
];
