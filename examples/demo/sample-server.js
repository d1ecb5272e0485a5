import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const PARAMETERS = {
  Patient: { identifier: "token", name: "string", birthdate: "date" },
  Observation: { patient: "reference", category: "token", code: "token", date: "date" },
  Group: { identifier: "token" },
  ResearchStudy: { status: "token" },
};
const US_CORE = {
  Patient: "patient",
  Encounter: "encounter",
  Observation: "observation-lab",
  AllergyIntolerance: "allergyintolerance",
};
const EXPORT = {
  name: "export",
  definition: "http://hl7.org/fhir/uv/bulkdata/OperationDefinition/group-export",
};

/** Serves one sample's statement and SMART document, and no data, on a free loopback port. */
export async function startSample({ registration, traits: usual }) {
  let traits = usual;
  const server = createServer(async (request, response) => {
    await sleep(traits.latencyMs * (0.8 + Math.random() * 0.4));
    const body = traits.status ? undefined : documentAt(request.url.split("?")[0]);
    response.writeHead(traits.status ?? (body ? 200 : 404), { "content-type": "application/json" });
    response.end(JSON.stringify(body ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const baseUrl = `http://127.0.0.1:${server.address().port}/fhir`;

  function documentAt(path) {
    if (path === "/fhir/metadata") return statementOf(traits, registration.name, baseUrl);
    if (path === "/fhir/.well-known/smart-configuration" && traits.smart) return smartOf(baseUrl);
  }

  return {
    registration: { ...registration, baseUrl },
    /** Differs from its usual self in these traits alone. */
    become(change) {
      traits = { ...usual, ...change };
    },
    async close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

function statementOf(traits, name, url) {
  return {
    resourceType: "CapabilityStatement",
    title: name,
    status: "active",
    experimental: true,
    date: new Date().toISOString(),
    kind: "instance",
    software: { name: traits.software, version: traits.version },
    implementation: { description: "A made-up server in capgraph's demo", url },
    fhirVersion: traits.fhirVersion,
    acceptUnknown: traits.fhirVersion.startsWith("3.") ? "no" : undefined,
    format: ["json"],
    rest: [{ mode: "server", resource: traits.types.map((type) => resourceOf(type, traits)) }],
  };
}

function resourceOf(type, { writes, usCore, exports, without }) {
  const profile = `http://hl7.org/fhir/us/core/StructureDefinition/us-core-${US_CORE[type]}|${usCore}`;
  return {
    type,
    supportedProfile: usCore && US_CORE[type] ? [profile] : undefined,
    interaction: ["read", "search-type", ...(writes ? ["create", "update"] : [])].map((code) => ({
      code,
    })),
    searchParam: Object.entries(PARAMETERS[type] ?? { patient: "reference" })
      .filter(([name]) => name !== without)
      .map(([name, type]) => ({ name, type })),
    operation: exports && type === "Group" ? [EXPORT] : undefined,
  };
}

function smartOf(baseUrl) {
  return {
    authorization_endpoint: `${baseUrl}/authorize`,
    token_endpoint: `${baseUrl}/token`,
    grant_types_supported: ["authorization_code"],
    code_challenge_methods_supported: ["S256"],
    scopes_supported: ["launch", "launch/patient", "patient/*.rs"],
    capabilities: [
      "launch-ehr",
      "launch-standalone",
      "client-public",
      "context-standalone-patient",
      "permission-patient",
      "permission-v2",
    ],
  };
}
