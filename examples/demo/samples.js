/** Made-up servers, of made-up organizations and vendors. */

const CLINICAL = ["Patient", "Encounter", "Condition", "Observation", "AllergyIntolerance"];
const ATLAS = {
  software: "Sample Atlas EHR",
  version: "8.2",
  fhirVersion: "4.0.1",
  types: [...CLINICAL, "Group"],
  usCore: "6.1.0",
  smart: true,
  exports: true,
};
const BIRCH = {
  software: "Sample Birch Practice",
  version: "3.1",
  fhirVersion: "4.0.1",
  types: [...CLINICAL, "Appointment", "Group"],
  usCore: "3.1.1",
  smart: true,
  writes: true,
};
const CEDAR = { software: "Sample Cedar Store", version: "2.0", writes: true };
const TIERS = {
  premium: { uptimePercent: 99.9, maxResponseMs: 400, supportLevel: "24x7" },
  standard: { uptimePercent: 99, maxResponseMs: 500, supportLevel: "business hours" },
  basic: { uptimePercent: 95, maxResponseMs: 2000 },
};

function sample(id, name, organization, performanceTier, location, tags, traits) {
  const registration = {
    id,
    name: `${name} (sample)`,
    organizations: [{ name: `${organization} (sample)` }],
    tags: ["sample", ...tags],
    performanceTier,
    location,
    sla: TIERS[performanceTier],
  };
  return { registration, traits };
}

// biome-ignore format: a table
export const SAMPLES = [
  sample("north", "North General", "North Health", "premium", "us-east", ["production"], { ...ATLAS, latencyMs: 30 }),
  sample("north-sandbox", "North Sandbox", "North Health", "basic", "us-east", ["sandbox"], { ...ATLAS, version: "9.0", usCore: "7.0.0", writes: true, latencyMs: 140 }),
  sample("harbor", "Harbor Hospital", "Harbor Care", "premium", "us-west", ["production"], { ...ATLAS, latencyMs: 60 }),
  sample("summit", "Summit Pediatrics", "Summit Group", "standard", "us-west", ["production"], { ...BIRCH, latencyMs: 90 }),
  sample("river-clinic", "River Clinic", "Harbor Care", "standard", "us-west", ["production"], { ...BIRCH, latencyMs: 120 }),
  sample("valley-lab", "Valley Laboratory", "Valley Diagnostics", "standard", "us-east", ["production", "lab"], { ...CEDAR, fhirVersion: "4.3.0", types: ["Patient", "Observation", "DiagnosticReport", "Specimen"], latencyMs: 45 }),
  sample("lakeside", "Lakeside Archive", "Lakeside Trust", "basic", "eu-west", ["legacy"], { ...CEDAR, version: "0.9", fhirVersion: "3.0.2", types: CLINICAL, writes: false, latencyMs: 260 }),
  sample("meadow", "Meadow Research", "Meadow Institute", "basic", "eu-west", ["research"], { ...CEDAR, version: "3.0", fhirVersion: "5.0.0", types: ["Patient", "Observation", "ResearchStudy", "Group"], exports: true, latencyMs: 75 }),
];
