// What went into capgraph.sqlite. Like that file, this never changes.

const statement = (version, params) => ({
  resourceType: "CapabilityStatement",
  status: "active",
  date: "2026-01-01",
  kind: "instance",
  software: { name: "Café FHIR", version },
  implementation: { description: "A sample server" },
  fhirVersion: "4.0.1",
  format: ["json"],
  rest: [
    {
      mode: "server",
      resource: [
        {
          type: "Patient",
          interaction: [{ code: "read" }, { code: "search-type" }],
          searchParam: params.map((name) => ({ name, type: "token" })),
        },
      ],
    },
  ],
});

export const FIRST = statement("1.0", ["identifier", "gender"]);
export const SECOND = statement("2.0", ["identifier", "active"]);

export const SMART = {
  authorization_endpoint: "https://auth.north.example/authorize",
  token_endpoint: "https://auth.north.example/token",
  capabilities: ["launch-standalone"],
};

export const NORTH = {
  id: "north",
  name: "Nørth Health",
  identifiers: ["urn:oid:2.999.1"],
  organizations: [{ name: "North Trust", identifier: "urn:oid:2.999.2" }],
  tags: ["production"],
  specialties: ["cardiology"],
  performanceTier: "premium",
  location: "eu-west-1",
  availabilityZone: "primary",
  sla: { uptimePercent: 99.5, maxResponseMs: 60_000, supportLevel: "24x7" },
  trust: { certification: "ONC-ACB", securityLevel: "high", dataClassification: "PHI" },
  declared: ["Patient.read"],
  healthCheck: {
    path: "/metadata",
    intervalSeconds: 3600,
    timeoutSeconds: 20,
    failureThreshold: 1,
    recoveryThreshold: 1,
  },
};

/** Of the one outcome that is reported, and far slower than any check. */
export const REPORTED_MS = 50_000;

export const REQUIREMENT = {
  ...FIRST,
  id: "north-app",
  url: "https://guide.example/CapabilityStatement/north-app",
  kind: "requirements",
};

export const WEBHOOK = "audit";
