/** Made-up statements, with the sizes and habits of real ones. The names are there to be recognised. */
import { seededRandom } from "../../test/support/random.ts";
import { generateResources } from "./generated-resources.ts";
import { OWN, type RawSmart, type Vendor, type Vendors } from "./vendor.ts";

interface Habits {
  readonly software: string;
  readonly statementKb: number;
  readonly smartKb: number;
  readonly format: Vendor["format"];
  /** Where its OAuth endpoints are. */
  readonly oauth: string;
  /** How often the tenant's address is in `rest.resource` and `rest.operation`. */
  readonly addressed?: "once" | "throughout";
  /** The address that it gives for itself, where a proxy hides the real one from it. */
  readonly address?: string;
  /** Whether each tenant is the publisher. */
  readonly isNamed?: boolean;
}

const BELOW = `${OWN.baseUrl}/oauth2`;
const BESIDE = `${OWN.origin}/${OWN.key}/oauth2`;
const ELSEWHERE = `https://authorization.vendor.example/tenants/${OWN.key}/oauth2`;
const INTERNAL = `http://${OWN.key}.internal.example:8080/fhir`;

// biome-ignore format: it is a table.
const LEADING: readonly Habits[] = [
  { software: "athenahealth", statementKb: 70, smartKb: 9, format: "compact", oauth: BESIDE, addressed: "once" },
  { software: "eClinicalWorks", statementKb: 55, smartKb: 26, format: "compact", oauth: ELSEWHERE, isNamed: true },
  { software: "Oracle Health", statementKb: 85, smartKb: 5, format: "pretty", oauth: ELSEWHERE },
  { software: "Epic", statementKb: 160, smartKb: 1, format: "pretty", oauth: BESIDE, isNamed: true },
  { software: "NextGen", statementKb: 60, smartKb: 4, format: "compact", oauth: BELOW },
  { software: "Smile CDR", statementKb: 120, smartKb: 2, format: "pretty", oauth: BESIDE, addressed: "throughout" },
  { software: "Veradigm", statementKb: 95, smartKb: 12, format: "pretty", oauth: BELOW, isNamed: true },
  { software: "MEDITECH", statementKb: 50, smartKb: 23, format: "compact", oauth: BESIDE },
];

// biome-ignore format: it is a table.
const MINOR: readonly Habits[] = [
  { software: "HAPI FHIR Server", statementKb: 1800, smartKb: 1, format: "pretty", oauth: ELSEWHERE, addressed: "throughout", isNamed: true },
  { software: "Firely Server", statementKb: 60, smartKb: 2, format: "xml", oauth: BESIDE },
  { software: "HAPI FHIR Facade", statementKb: 40, smartKb: 1, format: "pretty", oauth: ELSEWHERE, addressed: "throughout", address: INTERNAL },
  { software: "Azure API for FHIR", statementKb: 490, smartKb: 1, format: "compact", oauth: ELSEWHERE },
  { software: "InterSystems IRIS", statementKb: 140, smartKb: 3, format: "compact", oauth: BESIDE, addressed: "once" },
  { software: "CareEvolution", statementKb: 110, smartKb: 6, format: "pretty", oauth: BELOW, isNamed: true },
  { software: "Allscripts", statementKb: 30, smartKb: 2, format: "compact", oauth: BESIDE },
  { software: "Medplum", statementKb: 75, smartKb: 1, format: "compact", oauth: BESIDE },
  { software: "Aidbox", statementKb: 90, smartKb: 1, format: "compact", oauth: BELOW, isNamed: true },
  { software: "Practice Suite", statementKb: 24, smartKb: 8, format: "pretty", oauth: BELOW, isNamed: true },
  { software: "Claims Gateway", statementKb: 7, smartKb: 1, format: "pretty", oauth: ELSEWHERE },
  { software: "Chart Server", statementKb: 50, smartKb: 15, format: "compact", oauth: BESIDE },
];

export function generateVendors(): Vendors {
  const random = seededRandom(1);
  const generate = (habits: Habits): Vendor => vendorWith(habits, random);
  return { leading: LEADING.map(generate), minor: MINOR.map(generate) };
}

function vendorWith(habits: Habits, random: () => number): Vendor {
  const { software, format, oauth, addressed, address = OWN.baseUrl, isNamed } = habits;
  const definedAt = addressed === "throughout" ? address : "http://hl7.org/fhir";
  const resource = generateResources(
    { bytes: habits.statementKb * 1000, isPretty: format !== "compact", definedAt },
    random,
  ).map((each, at) =>
    addressed === "once" && at === 2
      ? { ...each, documentation: `Search at ${address}/${each.type}.` }
      : each,
  );
  const security = {
    extension: [
      {
        url: "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris",
        extension: ["authorize", "token"].map((url) => ({ url, valueUri: `${oauth}/${url}` })),
      },
    ],
    cors: true,
    service: [{ coding: [{ code: "SMART-on-FHIR" }], text: "OAuth2 with SMART on FHIR" }],
  };
  const operation = ["export", "reindex", "meta"].map((name) => ({
    name,
    definition: `${definedAt}/OperationDefinition/${name}`,
  }));
  const statement = {
    resourceType: "CapabilityStatement",
    ...(isNamed ? { title: `${OWN.name} FHIR API` } : { url: `${address}/metadata` }),
    status: "active",
    date: OWN.date,
    publisher: isNamed ? OWN.name : software,
    kind: "instance",
    instantiates: ["http://hl7.org/fhir/us/core/CapabilityStatement/us-core-server"],
    software: { name: software, version: "1.0" },
    implementation: { description: `${isNamed ? OWN.name : software} FHIR Server`, url: address },
    fhirVersion: "4.0.1",
    format: format === "xml" ? ["xml"] : ["json", "xml"],
    rest: [{ mode: "server", security, resource, operation }] as const,
  };
  const types = resource.map(({ type }) => type);
  return { statement, format, smart: smartWith(habits, types) };
}

/** As in a real one, nearly all of a large document is scopes. */
function smartWith({ oauth, smartKb }: Habits, types: readonly string[]): RawSmart {
  const scopes = ["read", "rs", "write", "cud", "r", "s", "c", "u", "d", "cruds", "*"].flatMap(
    (access) =>
      ["patient", "user", "system"].flatMap((who) =>
        types.map((type) => `${who}/${type}.${access}`),
      ),
  );
  return {
    issuer: oauth,
    jwks_uri: `${oauth}/keys`,
    authorization_endpoint: `${oauth}/authorize`,
    token_endpoint: `${oauth}/token`,
    revocation_endpoint: `${oauth}/revoke`,
    grant_types_supported: ["authorization_code", "client_credentials"],
    scopes_supported: ["openid", "fhirUser", "launch", ...scopes.slice(0, smartKb * 40 - 30)],
    response_types_supported: ["code"],
    code_challenge_methods_supported: ["S256"],
    capabilities: ["launch-ehr", "launch-standalone", "client-public", "sso-openid-connect"],
  };
}
