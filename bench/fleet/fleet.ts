/** The fleet. Every process builds the same one from the same options. */
import { seededRandom } from "../../test/support/random.ts";
import { createDirectory, type Listing } from "./directory.ts";
import { generateVendors } from "./generated-vendors.ts";
import { seedVendors } from "./seeded-vendors.ts";
import { createShape, type Shape } from "./shapes.ts";
import type { OwnValues } from "./template.ts";
import { sizeOf, type Vendor, type Vendors } from "./vendor.ts";

export interface FleetOptions {
  readonly tenants: number;
  readonly shapes: number;
  /** A folder of real documents to make the vendors from. */
  readonly seedFrom?: string;
  /** Every tenant runs the vendor with the largest statement, and none is broken. */
  readonly largestOnly?: boolean;
}

export interface Tenant extends Listing, OwnValues {
  readonly id: string;
  readonly address: string;
  readonly shape: Shape;
  readonly fault?: (typeof FAULTS)[number];
}

export interface Fleet {
  /** In order of id. */
  readonly tenants: readonly Tenant[];
  /** Those that are not broken. */
  readonly working: readonly Tenant[];
  /** Each vendor's in turn, the commonest first. */
  readonly shapes: readonly Shape[];
}

const FAULTS = ["refused", "404", "500", "login page"] as const;
const BROKEN_ONE_IN = 7;

/** A national directory: its URLs, and how they lie on hosts and stand for organizations. */
const REAL = {
  urls: 29_160,
  largeHosts: [5268, 3668, 3443, 2541, 2377, 2377, 2376, 1213],
  middleHosts: 160,
  urlsOnMiddleHosts: 3640,
  organizationsOfOneUrl: 17_722,
};

/** Every host has an address of its own in 127.0.0.0/8, and the same port. */
export function createFleet(options: FleetOptions, port: number): Fleet {
  const random = seededRandom(2);
  const vendors = vendorsOf(options);
  const variants = variantsOf(vendors, options.shapes);
  const pickShape = createShapePicker(variants, random);
  const nextListing = createDirectory(random);
  // A larger fleet is several countries, each with one URL that stands for a crowd.
  const country = Math.min(options.tenants, 30_000);
  const crowd = Math.ceil((REAL.organizationsOfOneUrl * country) / REAL.urls);
  const places = placesOf(options.tenants, vendors, random)
    .map((place) => ({ ...place, order: random() }))
    .sort((a, b) => a.order - b.order);

  const tenants = places.map(({ host, vendor }, at): Tenant => {
    const isBroken = !options.largestOnly && at % BROKEN_ONE_IN === BROKEN_ONE_IN - 1;
    const fault = isBroken ? FAULTS[Math.floor(random() * FAULTS.length)] : undefined;
    // A host that refuses does so for all its tenants.
    const address = `127.${fault === "refused" ? 2 : 1}.${Math.floor(host / 250)}.${1 + (host % 250)}`;
    const origin = `http://${address}:${port}`;
    const key = `${Math.floor(random() ** 4 * 2 ** 48).toString(16)}-${at}`;
    return {
      ...nextListing(at % country === Math.floor(country / 2) ? crowd : undefined),
      id: `t${String(at).padStart(7, "0")}`,
      address,
      origin,
      key,
      baseUrl: `${origin}/${key}/api/FHIR/R4`,
      shape: pickShape(vendor, isBroken),
      fault,
    };
  });
  const working = tenants.filter(({ fault }) => !fault);
  return { tenants, working, shapes: [...variants.values()].flat() };
}

function vendorsOf({ seedFrom, largestOnly }: FleetOptions): Vendors {
  const generated = generateVendors();
  const smart = generated.leading.map((vendor) => vendor.smart);
  const vendors = seedFrom ? seedVendors(seedFrom, smart) : generated;
  if (!largestOnly) return vendors;
  const all = [...vendors.leading, ...vendors.minor];
  return { leading: [all.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))], minor: [] };
}

/** The leading vendors have two thirds of the shapes. Each has at least two, so that a wave has somewhere to go. */
function variantsOf({ leading, minor }: Vendors, shapes: number): Map<Vendor, Shape[]> {
  const eachMinor = Math.max(Math.round(shapes / 3 / (minor.length || 1)), 1);
  const eachLeading = Math.max(Math.round((shapes - eachMinor * minor.length) / leading.length), 2);
  return new Map(
    [...leading, ...minor].map((vendor) => [
      vendor,
      Array.from({ length: leading.includes(vendor) ? eachLeading : eachMinor }, (_, variant) =>
        createShape(vendor, variant),
      ),
    ]),
  );
}

/** Two thirds of a vendor's tenants run its first variant, and the nth has about 1 in n³. */
function createShapePicker(variants: ReadonlyMap<Vendor, Shape[]>, random: () => number) {
  const seen = new Map<Vendor, number>();
  return (vendor: Vendor, isBroken: boolean): Shape => {
    const shapes = variants.get(vendor) as Shape[];
    const count = seen.get(vendor) ?? 0;
    if (!isBroken) seen.set(vendor, count + 1);
    // Every other one of the first tenants takes the next variant, so that the rarest have one too.
    const inTurn = count % 2 ? undefined : shapes[count / 2];
    return inTurn ?? shapes[Math.floor((1 - random()) ** -0.6) - 1] ?? (shapes[0] as Shape);
  };
}

/** The host and the vendor of each tenant. A larger fleet has larger hosts, since each takes a socket. */
function placesOf(count: number, { leading, minor }: Vendors, random: () => number) {
  const { largeHosts, middleHosts, urlsOnMiddleHosts, urls } = REAL;
  const scale = count / urls;
  const weights = Array.from({ length: middleHosts }, (_, at) => 1 / (at + 6));
  const total = weights.reduce((a, b) => a + b);
  const sizes = [...largeHosts, ...weights.map((weight) => (weight / total) * urlsOnMiddleHosts)];
  const places: { host: number; vendor: Vendor }[] = [];
  for (let host = 0; places.length < count; host++) {
    const size = sizes[host];
    const vendors = size === undefined && minor.length > 0 ? minor : leading;
    const vendor = vendors[host % vendors.length] as Vendor;
    const tenants =
      size === undefined ? (random() < 0.25 ? 2 : 1) * Math.max(scale, 1) : size * scale;
    for (let at = 0; at < Math.round(tenants); at++) places.push({ host, vendor });
  }
  return places.slice(0, count);
}
