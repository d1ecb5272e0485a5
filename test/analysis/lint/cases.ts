import { lint } from "../../../src/analysis/lint/lint.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../../../src/statement/smart.ts";
import { resource, statement } from "../../support/statements.ts";

const DAY = 86_400_000;
export const NOW = Date.UTC(2026, 0, 1);
export const US_CORE = "http://hl7.org/fhir/us/core";
const OAUTH_URIS = "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris";
const TOKEN = "https://auth.test/token";

/** A case is a raw statement, or `{ raw, smart, ...options }`. */
export function findingsOf(given) {
  const { raw, smart, ...options } = given.raw ? given : { raw: given };
  const parsed = parseStatement(
    raw instanceof Uint8Array || typeof raw === "string" ? raw : JSON.stringify(raw),
  );
  return lint(withSmart(parsed, smart && parseSmartConfiguration(smart)), options);
}

export const security = (code, url = undefined) => ({
  service: [{ coding: [{ code }] }],
  ...(url && { extension: [{ url, extension: [{ url: "token", valueUri: TOKEN }] }] }),
});
export const patient = (options = {}) => resource("Patient", { params: ["name"], ...options });
export const clean = ({ resources = [patient()], rest = {}, ...top } = {}) =>
  statement(resources, { rest: { security: security("OAuth", OAUTH_URIS), ...rest }, ...top });
export const withRests = (rest, top = {}) => ({ ...clean(top), rest });
const withPatient = (options) => clean({ resources: [patient(options)] });
const twoRests = (fhirVersion) => withRests([...clean().rest, ...clean().rest], { fhirVersion });
const param = { name: "_id", type: "token" };
const document = { mode: "producer", profile: "https://fhir.test/StructureDefinition/Letter" };
const reference = { reference: "https://fhir.test/StructureDefinition/a" };
const messaging = [{ endpoint: [{ address: "mllp://fhir.test" }] }];
const xml = (attribute) =>
  `<CapabilityStatement ${attribute}><status value="active"/></CapabilityStatement>`;
const extended = (name, fields) =>
  withPatient({
    extension: [
      { url: `http://hl7.org/fhir/StructureDefinition/capabilitystatement-${name}`, ...fields },
    ],
  });
const combination = (valueString) =>
  extended("search-parameter-combination", { extension: [{ url: "required", valueString }] });

export const live = (transport = {}, raw = clean()) => ({
  raw,
  transport: { baseUrl: "https://fhir.test", now: NOW, ...transport },
});

export const smart = (fields = {}, raw = clean()) => ({
  raw,
  smart: {
    token_endpoint: TOKEN,
    capabilities: ["client-public"],
    grant_types_supported: ["authorization_code"],
    code_challenge_methods_supported: ["S256"],
    ...fields,
  },
});

const profiled = (type, id) =>
  resource(type, {
    params: ["_id"],
    supportedProfile: [`${US_CORE}/StructureDefinition/us-core-${id}|6.1.0`],
  });
export const usCore = (top = {}) =>
  clean({
    instantiates: [`${US_CORE}/CapabilityStatement/us-core-server|6.1.0`],
    resources: [profiled("Patient", "patient"), profiled("Goal", "goal")],
    ...top,
  });

const part = (url, values) => ({
  url,
  extension: Object.entries(values).map(([name, valueString]) => ({ url: name, valueString })),
});
const openApi = part("openApi", { documentation: "https://docs.test" });
const nhsPackage = part("implementationGuide", { name: "sample.r4", version: "1.0.0" });
const apiDefinition = (...extension) => ({
  extension: [
    {
      url: "https://fhir.nhs.uk/StructureDefinition/Extension-NHSDigital-APIDefinition",
      extension,
    },
  ],
});
export const nhs = (top = {}) =>
  clean({
    publisher: "A trust",
    implementationGuide: ["https://simplifier.net/guide/nhsdigital"],
    resources: [patient({ profile: "https://fhir.nhs.uk/StructureDefinition/NHSDigital-Patient" })],
    ...apiDefinition(openApi, nhsPackage),
    ...top,
  });

const bare = { software: undefined, implementation: undefined };

/** A rule, a case that breaks it, and a near one that does not: by default the clean statement. */
export const CASES = [
  ["cpb-0", clean({ name: "My server" }), clean({ name: "My_Server2" })],
  ["cpb-0", clean({ name: "server" }), clean({ name: "server", fhirVersion: "3.0.2" })],
  ["cpb-1", withRests(undefined), withRests(undefined, { document: [document] })],
  ["cpb-2", clean(bare), clean({ ...bare, description: "A server" })],
  ["cpb-2", clean(bare), clean({ ...bare, software: { version: "1" } })],
  ["cpb-3", clean({ messaging, kind: "capability" }), clean({ messaging })],
  ["cpb-4", twoRests("5.0.0"), twoRests("4.3.0")],
  [
    "cpb-7",
    clean({ document: [document, document] }),
    clean({ document: [document, { ...document, mode: "consumer" }] }),
  ],
  ["cpb-8", twoRests("3.0.2"), twoRests("4.0.1")],
  ["cpb-9", clean({ resources: [patient(), patient()] }), twoRests("4.0.1")],
  [
    "cpb-12",
    withPatient({ params: ["name", "name"] }),
    clean({ rest: { searchParam: [param, param] } }),
  ],
  ["cpb-14", clean(bare), clean({ ...bare, fhirVersion: "3.0.2" })],
  ["cpb-14", clean({ ...bare, fhirVersion: "5.0.0" }), clean({ ...bare, fhirVersion: "3.3.0" })],
  [
    "cpb-15",
    clean({ kind: "capability" }),
    clean({ kind: "capability", implementation: undefined }),
  ],
  [
    "cpb-15",
    clean({ ...bare, kind: "capability" }),
    clean({ ...bare, kind: "capability", fhirVersion: "3.0.2" }),
  ],
  [
    "cpb-16",
    clean({ kind: "requirements", software: undefined }),
    clean({ ...bare, kind: "requirements" }),
  ],
  ["cpb-16", clean({ kind: "requirements", implementation: undefined })],

  ["missing-field", clean({ date: undefined })],
  ["missing-software", clean({ software: undefined })],
  ["missing-namespace", { raw: xml("") }, { raw: xml('xmlns="http://hl7.org/fhir"') }],
  [
    "guessed-encoding",
    { raw: Buffer.from(JSON.stringify(clean({ title: "Hôpital" })), "latin1") },
    clean({ title: "Hôpital" }),
  ],
  ["unknown-fhir-version", clean({ fhirVersion: "auto-updated" })],
  ["invalid-date", clean({ date: "1/2/2026" })],
  ["boolean-as-string", withPatient({ readHistory: "true" }), withPatient({ readHistory: true })],
  ["scalar-for-list", clean({ format: "json" })],
  ["list-for-scalar", clean({ title: ["One"] })],
  ["null-value", clean({ title: null })],
  ["null-in-list", clean({ format: ["json", null] })],
  ["wrong-type", clean({ version: 2 })],
  ["misspelt-key", clean({ Title: "One" })],
  ["misspelt-code", clean({ status: "Active" })],
  ["misspelt-resource-type", clean({ resourceType: "capabilitystatement" })],
  ["unknown-code", clean({ status: "live" })],
  ["unknown-mode", clean({ rest: { mode: "both" } })],
  ["unknown-key", clean({ colour: "red" })],
  [
    "unknown-expectation",
    extended("expectation", { valueCode: "MUST" }),
    extended("expectation", { valueCode: "SHALL" }),
  ],
  [
    "flat-oauth-uris",
    clean({ rest: { security: { extension: [{ url: `${OAUTH_URIS}#token`, valueUri: TOKEN }] } } }),
  ],
  [
    "misspelt-extension-url",
    clean({ rest: { security: security("OAuth", "https://fhir.test/oauth-uris") } }),
  ],
  [
    "combination-member-url",
    extended("search-parameter-combination", {
      extension: [{ url: "http://hl7.org/fhir/SearchParameter/Patient-name", valueString: "name" }],
    }),
    combination("name"),
  ],
  ...[
    { resources: [patient({ profile: reference })] },
    { resources: [patient({ supportedProfile: [reference] })] },
    { rest: { operation: [{ name: "go", definition: reference }] } },
    { document: [{ mode: "producer", profile: reference }] },
  ].map((top) => ["reference-for-canonical", clean(top), clean({ ...top, fhirVersion: "3.0.2" })]),
  [
    "dollar-in-operation-name",
    withPatient({ operations: ["$go"] }),
    withPatient({ operations: ["go"] }),
  ],
  [
    "misspelt-type",
    clean({ resources: [resource("patient")] }),
    clean({ resources: [resource("Own")] }),
  ],
  [
    "misspelt-interaction",
    withPatient({ interactions: ["READ"] }),
    withPatient({ interactions: ["read."] }),
  ],
  ["misspelt-interaction", clean({ rest: { interaction: [{ code: "Batch" }] } })],
  [
    "unknown-interaction",
    withPatient({ interactions: ["read."] }),
    withPatient({ interactions: ["READ"] }),
  ],
  ...["batch", "conditional-create"].map((code) => [
    "unknown-interaction",
    withPatient({ interactions: [code] }),
  ]),
  ["unknown-interaction", clean({ rest: { mode: "client", interaction: [{ code: "read" }] } })],
  [
    "unknown-interaction",
    ...["4.0.1", "1.0.2"].map((fhirVersion) =>
      clean({ fhirVersion, resources: [patient({ interactions: ["validate"] })] }),
    ),
  ],
  [
    "misspelt-search-param",
    withPatient({ params: ["birthDate"] }),
    withPatient({ params: ["ptId", "_lastUpdated"] }),
  ],
  [
    "misspelt-search-param",
    withPatient({ params: ["_ID"] }),
    withPatient({ params: ["_ID", "_id"] }),
  ],
  ["misspelt-search-param", clean({ rest: { searchParam: [{ name: "_Count", type: "number" }] } })],
  [
    "renamed-operation",
    ...["all", "everything"].map((name) =>
      withPatient({
        operation: [
          { name, definition: "http://hl7.org/fhir/OperationDefinition/Patient-everything" },
        ],
      }),
    ),
  ],
  ["duplicate-rest", twoRests("4.0.1"), twoRests("5.0.0")],
  [
    "duplicate-search-param",
    clean({ rest: { searchParam: [param, param] } }),
    withPatient({ params: ["name", "name"] }),
  ],

  [
    "no-resources",
    clean({ resources: [] }),
    clean({ resources: [], imports: ["https://fhir.test/base"] }),
  ],
  [
    "no-security",
    clean({ rest: { security: { cors: true } } }),
    clean({ rest: { security: { description: "Open" } } }),
  ],
  ["no-security", statement(), smart({}, statement())],
  [
    "search-without-params",
    withPatient({ params: [] }),
    clean({ resources: [resource("Patient")], rest: { searchParam: [param] } }),
  ],
  [
    "params-without-search",
    withPatient({ interactions: ["read"] }),
    clean({
      resources: [patient({ interactions: ["read"] })],
      rest: { interaction: [{ code: "search-system" }] },
    }),
  ],
  ...[
    ["create", { conditionalCreate: true }],
    ["read", { conditionalRead: "not-match" }],
    ["update", { conditionalUpdate: true }],
    ["patch", { conditionalPatch: true }],
    ["delete", { conditionalDelete: "multiple" }],
  ].map(([code, flag]) => [
    "flag-without-interaction",
    withPatient({ ...flag, interactions: ["search-type"] }),
    withPatient({ ...flag, interactions: [code] }),
  ]),
  ["draft-status", clean({ status: "draft" })],

  ["live-not-instance", live({}, clean({ kind: "capability" })), clean({ kind: "capability" })],
  ["plain-http", live({ baseUrl: "http://fhir.test" }), live()],
  ["health-path-redirects", live({ healthRedirectedTo: "/login" }), live()],
  [
    "certificate-expiry",
    live({ certificateExpiresAt: NOW + 14 * DAY }),
    live({ certificateExpiresAt: NOW + 14 * DAY + 1 }),
  ],

  ...Object.keys(smart().smart).map((field) => [
    "smart-missing-field",
    smart({ [field]: undefined }),
    smart(),
  ]),
  [
    "smart-missing-field",
    smart({ capabilities: ["launch-ehr"] }),
    smart({ capabilities: ["launch-ehr"], authorization_endpoint: TOKEN }),
  ],
  ...[{ issuer: TOKEN }, { jwks_uri: TOKEN }].map((one) => [
    "smart-missing-field",
    smart({ capabilities: ["sso-openid-connect"], ...one }),
    smart({ capabilities: ["sso-openid-connect"], issuer: TOKEN, jwks_uri: TOKEN }),
  ]),
  ...["token_endpoint", "revocation_endpoint", "issuer", "jwks_uri"].flatMap((field) => [
    ["smart-endpoint-url", smart({ [field]: "/auth" }), smart({ [field]: TOKEN })],
    [
      "smart-endpoint-tls",
      smart({ [field]: "http://auth.test" }),
      smart({ [field]: "http://[::1]:80" }),
    ],
  ]),
  ...["localhost:80/a", "https://{tenant}.test/a", "https:///a", "urn:a"].map((issuer) => [
    "smart-endpoint-url",
    smart({ issuer }),
  ]),
  [
    "smart-endpoint-tls",
    smart({ issuer: "http://localhost.test" }),
    smart({ issuer: "http://localhost" }),
  ],
  [
    "smart-sources-disagree",
    ...["r4/token", "token"].map((valueUri) => {
      const extension = [{ url: OAUTH_URIS, extension: [{ url: "token", valueUri }] }];
      return {
        ...live({ baseUrl: "https://auth.test/r4" }),
        ...smart({}, clean({ rest: { security: { extension } } })),
      };
    }),
  ],
  ["smart-pkce", smart({ code_challenge_methods_supported: ["S256", "plain"] }), smart()],
  ["smart-pkce", smart({ code_challenge_methods_supported: ["S512"] }), smart()],
  [
    "smart-no-endpoints",
    clean({ rest: { security: security("SMART-on-FHIR") } }),
    smart({}, clean({ rest: { security: security("SMART-on-FHIR") } })),
  ],
  [
    "smart-sources-disagree",
    smart({ token_endpoint: `${TOKEN}2` }),
    smart({ token_endpoint: "https://AUTH.test:443/token/" }),
  ],
  [
    "smart-sources-disagree",
    ...["launch-ehr", "client-public"].map((valueCode) =>
      smart(
        {},
        clean({
          rest: {
            security: {
              extension: [{ url: OAUTH_URIS.replace("oauth-uris", "capabilities"), valueCode }],
            },
          },
        }),
      ),
    ),
  ],

  ...[
    ["us-core-fhir-version", { fhirVersion: "3.0.2" }],
    ["us-core-fhir-version", { fhirVersion: "5.0.0" }],
    ["us-core-json", { format: ["xml"] }],
    ["us-core-patient", { resources: [profiled("Goal", "goal")] }],
    ["us-core-second-profile", { resources: [profiled("Patient", "patient")] }],
  ].map(([rule, change]) => [rule, usCore(change), usCore()]),
  [
    "us-core-instantiates",
    { raw: usCore({ instantiates: undefined }), rules: ["US_CORE"] },
    usCore({ instantiates: undefined }),
  ],

  ...[
    ["nhs-kind", { kind: "capability" }],
    ["nhs-fhir-version", { fhirVersion: "4.0.0" }],
    ["nhs-publisher", { publisher: undefined }],
    ["nhs-format", { format: undefined }],
    ["nhs-implementation-guide", { implementationGuide: undefined }],
    ["nhs-resource-profile", { resources: [patient()] }],
    ["nhs-oauth-service", { rest: { security: security("Basic") } }],
    ["nhs-api-definition", { extension: undefined }],
    ["nhs-open-api", apiDefinition(nhsPackage)],
    ["nhs-open-api", apiDefinition(nhsPackage, part("openApi", { description: "Docs" }))],
    ["nhs-packages", apiDefinition(openApi)],
    ["nhs-packages", apiDefinition(openApi, part("implementationGuide", { name: "sample.r4" }))],
  ].map(([rule, change]) => [rule, nhs(change), nhs()]),
  [
    "nhs-implementation-guide",
    ...["nhsdigital-medicine", "NHSDigital/Home"].map((page) =>
      nhs({ implementationGuide: [`https://simplifier.net/guide/${page}`] }),
    ),
  ],
  ["nhs-rest", { ...nhs(), rest: undefined }, nhs()],
  [
    "nhs-oauth-uris",
    nhs({ rest: { security: security("OAuth") } }),
    nhs({ rest: { security: undefined } }),
  ],
  [
    "nhs-supported-message",
    nhs({ messaging }),
    nhs({
      messaging: [
        { supportedMessage: [{ mode: "receiver", definition: "https://fhir.test/order" }] },
      ],
    }),
  ],
];
