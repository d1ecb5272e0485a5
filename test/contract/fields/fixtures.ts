import { resource, statement } from "../../support/statements.ts";

const HL7 = "http://hl7.org/fhir";
export const GUIDE = `${HL7}/us/core`;
export const PROFILE = `${GUIDE}/StructureDefinition/us-core-patient`;
export const NEWBORN = "https://guide.example/StructureDefinition/newborn";
export const EVERYTHING = `${HL7}/OperationDefinition/Patient-everything`;
export const GENDER = `${HL7}/SearchParameter/individual-gender`;

const SHALL = {
  url: `${HL7}/StructureDefinition/capabilitystatement-expectation`,
  valueCode: "SHALL",
};
const USE = {
  url: `${HL7}/StructureDefinition/capabilitystatement-search-parameter-use`,
  extension: [
    { url: "allow-standalone", valueBoolean: true },
    { url: "allow-include", valueBoolean: false },
    { url: "allow-revinclude", valueBoolean: true },
  ],
};
const COMBINATION = {
  url: `${HL7}/StructureDefinition/capabilitystatement-search-parameter-combination`,
  extension: [
    SHALL,
    { url: "required", valueString: "gender" },
    { url: "optional", valueString: "active" },
  ],
};

/** These keep their names and values in the API. */
export const ABOUT = {
  url: "https://north.example/CapabilityStatement/north",
  version: "7",
  name: "North",
  title: "North's server",
  status: "active",
  kind: "instance",
  date: "2026-01",
  publisher: "North Health",
  description: "All of North's records",
  software: { name: "HAPI FHIR Server", version: "8.0", releaseDate: "2025-02-17" },
  fhirVersion: "4.0.1",
  instantiates: [`${GUIDE}/CapabilityStatement/us-core-server|6.1.0`],
  imports: ["https://guide.example/CapabilityStatement/base"],
};
export const MESSAGE = {
  mode: "receiver",
  definition: "https://guide.example/MessageDefinition/admit",
};
export const DOCUMENT = {
  mode: "producer",
  profile: "https://guide.example/StructureDefinition/note",
};

/** A statement that has something for every field, with one search parameter that may vary. */
export const rich = (param) =>
  statement(
    [
      resource("Patient", {
        interactions: ["read", "search-type", "create", "update"],
        extension: [SHALL, COMBINATION],
        documentation: "Every search requires language.",
        profile: PROFILE,
        supportedProfile: [NEWBORN],
        versioning: "versioned",
        referencePolicy: ["literal"],
        searchInclude: ["Patient:organization"],
        searchRevInclude: ["Provenance:target"],
        searchParam: [
          {
            name: "gender",
            type: "token",
            definition: GENDER,
            documentation: "As recorded",
            extension: [SHALL, USE],
          },
          ...["active", param].map((name) => ({ name, type: "token" })),
        ],
        operation: [
          {
            name: "everything",
            definition: EVERYTHING,
            documentation: "All of it",
            extension: [SHALL],
          },
        ],
      }),
    ],
    {
      ...ABOUT,
      implementation: { description: "North", url: "https://north.example/r4" },
      patchFormat: ["application/json-patch+json"],
      implementationGuide: [`${GUIDE}/ImplementationGuide/hl7.fhir.us.core`],
      messaging: [{ supportedMessage: [MESSAGE] }],
      document: [DOCUMENT],
      rest: {
        security: {
          cors: true,
          description: "Ask for a token",
          service: [
            {
              coding: [
                {
                  system: "http://terminology.hl7.org/CodeSystem/restful-security-service",
                  code: "SMART-on-FHIR",
                },
              ],
            },
          ],
        },
        interaction: [{ code: "batch" }],
        searchParam: [{ name: "_id", type: "token" }],
        operation: [{ name: "ping", definition: "https://guide.example/OperationDefinition/ping" }],
        compartment: [`${HL7}/CompartmentDefinition/patient`],
      },
    },
  );

/** It has no date, which FHIR requires. */
export const PLAIN = statement([resource("Patient", { interactions: ["read"] })], {
  date: undefined,
});

export const AUTH = "https://auth.north.example";
export const SMART = {
  issuer: AUTH,
  authorization_endpoint: `${AUTH}/authorize`,
  token_endpoint: `${AUTH}/token`,
  registration_endpoint: `${AUTH}/register`,
  management_endpoint: `${AUTH}/manage`,
  introspection_endpoint: `${AUTH}/introspect`,
  revocation_endpoint: `${AUTH}/revoke`,
  jwks_uri: `${AUTH}/keys`,
  capabilities: ["launch-standalone"],
  scopes_supported: ["openid"],
  grant_types_supported: ["authorization_code"],
  code_challenge_methods_supported: ["S256"],
};

export const TERMINOLOGY = {
  resourceType: "TerminologyCapabilities",
  codeSystem: [{ uri: "http://loinc.org", version: [{ code: "2.77" }] }],
};

const profile = (url, name, baseDefinition) => ({
  resourceType: "StructureDefinition",
  url,
  name,
  title: `The ${name} profile`,
  type: "Patient",
  kind: "resource",
  derivation: "constraint",
  baseDefinition,
});

const ERASING = { interactions: ["read", "delete"], documentation: "Deletes SHOULD be logged." };

export const APP = statement([resource("Patient", ERASING)], {
  id: "app",
  url: "https://guide.example/CapabilityStatement/app",
  kind: "requirements",
  imports: ["https://guide.example/CapabilityStatement/missing"],
});

export const DEFINITIONS = {
  resourceType: "Bundle",
  type: "collection",
  entry: [
    APP,
    profile(PROFILE, "Core", `${HL7}/StructureDefinition/Patient`),
    profile(NEWBORN, "Newborn", PROFILE),
  ].map((each) => ({ resource: each })),
};
