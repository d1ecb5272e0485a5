/** Vendors made from real documents, each with a tenant's own address in place of the one that it had. */
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { OWN, type RawSmart, sizeOf, type Vendor, type Vendors } from "./vendor.ts";

interface Seed {
  readonly path: string;
  readonly text: string;
  // biome-ignore lint/suspicious/noExplicitAny: it may be any JSON.
  readonly json: any;
}

/** Of a corpus, these folders are read besides its top. */
const FOLDERS = ["ehr", "statements", "smart"];
const USUAL_BYTES = 100_000;

/** Those in `ehr` lead. With none there, the three that are nearest to the usual size do. */
export function seedVendors(folder: string, fallbackSmart: readonly RawSmart[]): Vendors {
  const seeds = readSeeds(folder);
  const real = seeds.filter(({ json }) => typeof json.token_endpoint === "string").map(ownSmart);
  const smart = real.length > 0 ? real : fallbackSmart;
  const statements = seeds.filter(isServerStatement);
  if (statements.length === 0) throw new Error(`${folder} holds no JSON statement of R4 or later.`);
  const vendors = statements.map((seed, at) => ownStatement(seed, smart[at % smart.length]));

  const ehr = vendors.filter((_, at) => statements[at]?.path.startsWith(`ehr${sep}`));
  const distance = (vendor: Vendor): number => Math.abs(sizeOf(vendor) - USUAL_BYTES);
  const leading =
    ehr.length > 0 ? ehr : vendors.toSorted((a, b) => distance(a) - distance(b)).slice(0, 3);
  return { leading, minor: vendors.filter((vendor) => !leading.includes(vendor)) };
}

function readSeeds(folder: string): Seed[] {
  const top = readdirSync(folder).sort();
  const below = FOLDERS.filter((name) => top.includes(name)).flatMap((name) =>
    readdirSync(join(folder, name))
      .sort()
      .map((file) => join(name, file)),
  );
  return [...below, ...top]
    .filter((path) => path.endsWith(".json"))
    .flatMap((path) => {
      const text = readFileSync(join(folder, path), "utf8");
      try {
        return { path, text, json: JSON.parse(text) ?? {} };
      } catch {
        return [];
      }
    });
}

function isServerStatement({ json: { fhirVersion, rest } }: Seed): boolean {
  return /^[4-6]\./.test(fhirVersion) && rest?.[0]?.mode === "server" && rest[0].resource?.[0];
}

function ownStatement({ text, json }: Seed, smart: RawSmart | undefined): Vendor {
  const address = (json.implementation?.url ?? json.url ?? "").replace(/\/(metadata)?$/, "");
  const statement = JSON.parse(
    URL.canParse(address) ? text.replaceAll(address, OWN.baseUrl) : text,
  );
  statement.date = OWN.date;
  statement.implementation = { description: OWN.name, url: OWN.baseUrl };
  for (const { extension = [] } of statement.rest[0].security?.extension ?? []) {
    for (const endpoint of extension) endpoint.valueUri &&= ownEndpoint(endpoint.valueUri);
  }
  const format = text.trim().includes("\n") ? "pretty" : "compact";
  return { statement, smart: smart as RawSmart, format };
}

function ownSmart({ json }: Seed): RawSmart {
  const entries = Object.entries(json).map(([key, value]) => [
    key,
    typeof value === "string" ? ownEndpoint(value) : value,
  ]);
  return Object.fromEntries(entries);
}

function ownEndpoint(url: string): string {
  return url.replace(/^(https?:\/\/[^/]+|(?=\/))/, `${OWN.origin}/${OWN.key}`);
}
