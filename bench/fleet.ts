/** The generated fleet. Every process builds the same one from the same options. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RESOURCE_TYPES } from "../src/capability/resource-types.ts";
import { seededRandom } from "../test/support/random.ts";

export interface FleetOptions {
  readonly shapes: number;
  /** A folder of real statements to make the shapes from. */
  readonly seedFrom?: string;
}

export interface RawResource {
  type: string;
  interaction?: { code: string }[];
  searchParam?: { name: string }[];
  operation?: { name: string }[];
}

/** What the tenants of one product have in common. */
export interface Product {
  readonly name: string;
  readonly resources: RawResource[];
  /** The end of each tenant's JSON. */
  readonly tail: Buffer;
}

export const COMMON_TYPES = [
  "Patient",
  "Observation",
  "Condition",
  "Encounter",
  "Procedure",
  "Group",
  "Device",
  "Goal",
];
export const INTERACTIONS = ["read", "search-type", "vread", "create", "update", "delete"];
export const PARAMS = ["identifier", "patient", "status", "date", "code", "category"];
export const OPERATIONS = ["validate", "graph"];

const TYPES = [...new Set([...COMMON_TYPES, ...RESOURCE_TYPES])];
const MEDIAN_BYTES = 50_000;
const LARGEST_BYTES = 2_200_000;
const BYTES_A_PARAM = 210;
/** A prime, which deals the sizes out in no particular order. */
const STRIDE = 7919;

export const tenantId = (tenant: number): string => `t${String(tenant).padStart(7, "0")}`;

/** Neighbouring tenants run different products. */
export const productOf = <Item>(products: readonly Item[], tenant: number): Item =>
  products[tenant % products.length] as Item;

export function createProducts({ shapes, seedFrom }: FleetOptions): Product[] {
  const seeds = seedFrom ? readSeeds(seedFrom) : undefined;
  return Array.from({ length: shapes }, (_, index) => {
    const random = seededRandom(index * 7919 + 1);
    const own = seeds
      ? productOf(seeds, index)
      : generate(sizeAt((((index * STRIDE) % shapes) + 0.5) / shapes), random);
    // One type of its own keeps each shape distinct.
    const resources = [
      ...own,
      { type: "Custom", searchParam: [{ name: `product-${index}`, type: "token" }] },
    ];
    return {
      name: `Product ${index}`,
      resources,
      tail: Buffer.from(`"resource":${JSON.stringify(resources)}}]}`),
    };
  });
}

/** The start of a tenant's JSON: its own names, date and OAuth URLs. */
export function headOf(product: Product, tenant: number): Buffer {
  const site = `https://${tenantId(tenant)}.tenants.example`;
  const oauth = ["authorize", "token"].map((url) => ({ url, valueUri: `${site}/oauth2/${url}` }));
  const head = JSON.stringify({
    resourceType: "CapabilityStatement",
    name: `Tenant${tenant}`,
    status: "active",
    date: new Date(1_700_000_000_000 + tenant * 60_000).toISOString(),
    publisher: `Clinic ${tenant}`,
    kind: "instance",
    software: { name: product.name, version: "1.0" },
    implementation: { description: `The server of clinic ${tenant}`, url: `${site}/fhir` },
    fhirVersion: "4.0.1",
    format: ["json"],
    rest: [
      {
        mode: "server",
        security: {
          extension: [
            {
              url: "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris",
              extension: oauth,
            },
          ],
        },
      },
    ],
  });
  return Buffer.from(`${head.slice(0, -"}]}".length)},`);
}

/** Close to log-normal, with a median of 50 KB and the 95th percentile at 1 MB. */
function sizeAt(quantile: number): number {
  const logit = (share: number): number => Math.log(share / (1 - share));
  return Math.min(MEDIAN_BYTES * 20 ** (logit(quantile) / logit(0.95)), LARGEST_BYTES);
}

function generate(bytes: number, random: () => number): RawResource[] {
  const count = Math.min(Math.ceil(Math.sqrt(bytes / 100)), TYPES.length);
  const types = TYPES.filter(() => random() < 0.85).slice(0, count);
  const some = (items: string[], share: number): string[] => items.filter(() => random() < share);
  const paramCount = Math.max(0, Math.round((bytes / types.length - 250) / BYTES_A_PARAM));
  return types.map((type) => ({
    type,
    profile: `http://hl7.org/fhir/StructureDefinition/${type}`,
    interaction: some(INTERACTIONS, 0.75).map((code) => ({ code })),
    searchParam: [
      ...some(PARAMS, 0.75),
      ...Array.from({ length: paramCount }, (_, at) => `element-${at}`),
    ]
      .slice(0, paramCount)
      .map((name) => ({
        name,
        definition: `http://hl7.org/fhir/SearchParameter/${type}-${name}`,
        type: "token",
        documentation: `Finds each ${type} whose ${name} has the given value, as in ${random().toString(36).slice(2)}, or lies in it.`,
      })),
    operation: some(OPERATIONS, 0.5).map((name) => ({
      name,
      definition: `http://hl7.org/fhir/OperationDefinition/Resource-${name}`,
    })),
  }));
}

/** The server-side resources of each JSON statement of R4 or later that has some. */
function readSeeds(folder: string): RawResource[][] {
  const seeds = readJsonStatements(folder).flatMap((bytes) => {
    const { fhirVersion, rest } = JSON.parse(bytes.toString());
    const resources = rest?.[0]?.resource;
    return /^[4-6]\./.test(fhirVersion) && Array.isArray(resources) ? [resources] : [];
  });
  if (seeds.length === 0) throw new Error(`${folder} holds no JSON statement of R4 or later.`);
  return seeds;
}

export function readJsonStatements(folder: string): Buffer[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => readFileSync(join(folder, name)))
    .filter((bytes) => {
      try {
        return ["CapabilityStatement", "Conformance"].includes(
          JSON.parse(bytes.toString()).resourceType,
        );
      } catch {
        return false;
      }
    });
}
