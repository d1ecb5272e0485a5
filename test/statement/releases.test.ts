import { expect, test } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { releaseOf } from "../../src/statement/release.ts";
import { patientOf, values, withRest, withTop } from "./helpers.ts";

const PROFILE = "https://clinic.example/StructureDefinition/patient";
const MATCH = "https://clinic.example/OperationDefinition/match";

const conformance = (fhirVersion, rest, top = {}) => ({
  resourceType: "Conformance",
  fhirVersion,
  date: "2015-01-01",
  software: { name: "Old" },
  format: ["xml"],
  rest: [{ mode: "server", ...rest }],
  ...top,
});

test.each([
  ["DSTU1", ["0.06", "0.05", "0.11", "0.0.82", "0.80", "R1"]],
  ["DSTU2", ["0.4.0", "0.5.0", "1.0.2", "dstu2", "R2"]],
  ["STU3", ["1.1.0", "1.8.0", "3.0.2", "DSTU3", "STU 3"]],
  ["R4", ["3.2.0", "3.5a.0", "4.0.1", "4.0", "v4.0.1", "FHIR R4"]],
  ["R4B", ["4.1.0", "4.3.0", "4.3.0-snapshot1", "r4b"]],
  ["R5", ["4.2.0", "4.4.0", "4.6.0", "5.0.0", "5.0.0-ballot"]],
  ["R6", ["6.0.0-ballot2"]],
  [undefined, ["auto-updated", "2024.1", "R9", "", undefined]],
])("%s has the versions %j", (release, versions) => {
  expect(versions.map(releaseOf)).toEqual(versions.map(() => release));
});

test("a draft before DSTU1 is unwrapped, and its version is FHIR's", () => {
  const parsed = parseStatement({
    Conformance: {
      version: { value: "0.06" },
      publisher: { name: { value: "Early Days" } },
      rest: [{ mode: { value: "server" }, batch: { value: "true" }, history: true }],
    },
  });
  expect(parsed).toMatchObject({ fhirVersion: "0.06", release: "DSTU1", publisher: "Early Days" });
  expect(values(parsed.server.interactions)).toEqual(["batch", "history-system"]);
});

const dstu1 = {
  operation: [{ code: "transaction" }],
  query: [{ name: "match", definition: MATCH }],
  resource: [
    {
      type: "Patient",
      profile: { reference: PROFILE },
      operation: [{ code: "read" }, { code: "search-type" }],
      searchParam: [{ name: "provider", type: "reference", chain: ["name"] }],
    },
  ],
};

test("DSTU1 has interactions under operation, and operations under query", () => {
  const parsed = parseStatement(conformance("0.0.82", dstu1));
  expect(parsed.forgiven).toEqual([]);
  expect(parsed.server).toMatchObject({
    interactions: [{ value: "transaction" }],
    operations: [{ name: "match", definition: MATCH }],
    resources: [
      {
        baseProfile: { value: PROFILE },
        interactions: [{ value: "read" }, { value: "search-type" }],
        operations: [],
        searchParams: [{ chains: ["name"] }],
      },
    ],
  });
});

test("DSTU1 is known by its shape when its version says nothing", () => {
  expect(parseStatement(conformance("auto-updated", dstu1)).release).toBe("DSTU1");
});

test("DSTU2 has References, modifiers, top-level profiles and events", () => {
  const searchParam = [{ name: "name", type: "string", modifier: ["exact"] }];
  const event = [{ code: { code: "admin-notify" }, mode: "receiver" }];
  const parsed = parseStatement(
    conformance(
      "1.0.2",
      { operation: [{ name: "match", definition: { reference: MATCH } }], searchParam },
      {
        kind: "instance",
        profile: [{ reference: PROFILE }],
        messaging: [{ endpoint: [{ address: "mllp:a" }], event }, { endpoint: "mllp:b" }],
        document: [{ mode: "consumer", profile: { reference: PROFILE } }],
      },
    ),
  );
  expect(parsed).toMatchObject({
    profiles: [{ value: PROFILE }],
    server: {
      operations: [{ name: "match", definition: MATCH }],
      searchParams: [{ modifiers: ["exact"] }],
    },
    messaging: { endpoints: ["mllp:a", "mllp:b"] },
    messages: [{ mode: "receiver", definition: "admin-notify" }],
    documents: [{ mode: "consumer", profile: PROFILE }],
    forgiven: [],
  });
});

test.each([
  ["both", ["batch", "transaction"]],
  ["batch", ["batch"]],
  ["transaction", ["transaction"]],
  ["not-supported", []],
])("transactionMode %s gives %j, whatever release is claimed", (transactionMode, codes) => {
  expect(values(parseStatement(withRest({ transactionMode })).server.interactions)).toEqual(codes);
});

test.each([
  ["STU3", { reference: MATCH }],
  ["R4", MATCH],
])("%s names a supported message", (_, definition) => {
  const messaging = [{ supportedMessage: [{ mode: "sender", definition }] }];
  expect(parseStatement(withTop({ messaging })).messages).toEqual([
    { mode: "sender", definition: MATCH },
  ]);
});

test("R4 has canonicals, and operations under a resource", () => {
  const operation = [{ name: "match", definition: MATCH }];
  expect(
    patientOf({ profile: PROFILE, supportedProfile: [`${PROFILE}|2`], operation }),
  ).toMatchObject({
    baseProfile: { value: PROFILE },
    supportedProfiles: [{ value: `${PROFILE}|2` }],
    operations: operation,
  });
});

test.each([
  [{ conditionalCreate: true, conditionalUpdate: false }, ["conditional-create"]],
  [{ conditionalUpdate: true }, ["conditional-update"]],
  [{ conditionalPatch: true }, ["conditional-patch"]],
  [{ updateCreate: true, readHistory: true }, ["update-create", "read-history"]],
  [{ versioning: "versioned-update" }, ["versioned-update"]],
  [{ versioning: "versioned" }, []],
  [{ conditionalRead: "not-match" }, ["conditional-read"]],
  [{ conditionalDelete: "multiple" }, ["conditional-delete"]],
  [{ conditionalDelete: true }, ["conditional-delete"]],
  [{ conditionalRead: "not-supported", conditionalDelete: false }, []],
  [{ conditionalRead: "NOTSUPPORTED", conditionalDelete: "no" }, []],
])("%j raises %j", (fields, flags) => {
  expect(values(patientOf(fields).flags)).toEqual(flags);
});

test("the client side is kept apart from the server's", () => {
  const raw = withTop({});
  raw.rest.push({ mode: "client", resource: [{ type: "Group" }] });
  const { server, client, forgiven } = parseStatement(raw);
  expect(server.resources).toMatchObject([{ type: "Patient" }]);
  expect(client.resources).toMatchObject([{ type: "Group" }]);
  expect(forgiven).toEqual([]);
});

test.each([
  [{ tag: [{ code: "SUBSETTED" }] }, true],
  [{ security: [{ code: "SUBSETTED" }] }, true],
  [{ tag: [{ code: "other" }] }, false],
])("meta %j makes subsetted %s", (meta, subsetted) => {
  expect(parseStatement(withTop({ meta })).subsetted).toBe(subsetted);
});

test.each([
  [{ software: { name: "Epic" } }, "Epic"],
  [{ software: { name: "November 2019" } }, "Epic"],
  [{ software: undefined, copyright: "Copyright Epic 2024" }, "Epic"],
  [{ software: undefined, publisher: "Cerner" }, "Oracle Health"],
  [{ software: undefined, publisher: "Medical Information Technology, Inc" }, "MEDITECH"],
  [{ software: { name: "Smile CDR (HAPI FHIR)" } }, "Smile Digital Health"],
  [{ software: { name: "HAPI FHIR Server" }, publisher: "Google" }, "HAPI FHIR"],
  ...[
    ["Epicentre", undefined],
    ["The EPIC Study Registry", undefined],
    ["NextGen Referrals", undefined],
    ["Acme FHIR on Azure", undefined],
    ["Acme on Google Cloud", undefined],
    ["Acme Connector for Cerner", undefined],
    ["Department of Medical Information Technology", undefined],
    ["Smile CDR on Microsoft Azure", "Smile Digital Health"],
    ["Aidbox (Amazon Web Services)", "Health Samurai"],
    ["NextGen", "NextGen"],
    ["NextGen® Enterprise EHR", "NextGen"],
    ["1up FHIR Server", "1upHealth"],
    ["AdvancedMD FHIR API", "AdvancedMD"],
    ["IBM FHIR Server", "IBM"],
  ].map(([name, vendor]) => [{ software: { name } }, vendor]),
  [{ publisher: "1upHealth, Inc." }, "1upHealth"],
  [{ copyright: "© 2020-2024 Epic Systems Corporation" }, "Epic"],
  [{ implementation: { description: "Powered by Medplum" } }, "Medplum"],
  [{ implementation: { description: "A facade in front of Cerner" } }, undefined],
  [{ implementation: { description: "Compatible with Cerner and Meditech" } }, undefined],
  [{ implementation: { description: "Our own server (not HAPI FHIR)" } }, undefined],
  [{ implementation: { description: "Built with Aidbox" } }, "Health Samurai"],
])("the vendor of %j is %s", (fields, vendor) => {
  expect(parseStatement(withTop(fields)).vendor).toBe(vendor);
});
