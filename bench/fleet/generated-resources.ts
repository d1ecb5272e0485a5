import { R4_TYPES } from "../../src/analysis/as-fhir/r4-codes.ts";
import { isAbstractType } from "../../src/capability/resource-types.ts";
import type { RawResource } from "./vendor.ts";

export const COMMON_TYPES =
  "Patient Observation Condition Encounter Procedure Group Device Goal".split(" ");
export const INTERACTIONS = ["read", "search-type", "vread", "create", "update", "delete"];
export const PARAMS = ["identifier", "patient", "status", "date", "code", "category"];

const OPERATIONS = ["validate", "meta", "meta-add", "meta-delete", "expunge", "diff"];
const TYPES = [...new Set([...COMMON_TYPES, ...R4_TYPES])].filter((type) => !isAbstractType(type));
const WORDS =
  `the a of for with that which is was when record patient encounter code status date time
  identifier business reference subject returns matches search only multiple resources clinical
  category period author source value system given required optional performed recorded`.split(
    /\s+/,
  );
/** A server that lists every type also lists what each can include, in many short strings. */
const LISTS_INCLUDES_FROM_BYTES = 400_000;

interface Terms {
  readonly bytes: number;
  readonly isPretty: boolean;
  /** The base URL of its operations' definitions. */
  readonly definedAt: string;
}

/** A list of resources that takes about `bytes` in a statement. */
export function generateResources(terms: Terms, random: () => number): RawResource[] {
  const count = Math.min(Math.ceil(Math.sqrt(terms.bytes / 45)), TYPES.length);
  const types = TYPES.filter((_, at) => at < 3 || count === TYPES.length || random() < 0.9).slice(
    0,
    count,
  );
  const sizeOf = (resource: RawResource[]): number =>
    JSON.stringify({ rest: [{ resource }] }, null, terms.isPretty ? 2 : 0).length;
  const withParams = (params: number) =>
    types.map((type) => generateResource(type, params, terms, random));
  const [few, many] = [sizeOf(withParams(2)), sizeOf(withParams(22))];
  return withParams(Math.max(2 + (20 * (terms.bytes - few)) / (many - few), 1));
}

function generateResource(
  type: string,
  params: number,
  { bytes, definedAt }: Terms,
  random: () => number,
): RawResource {
  const some = (items: string[], share: number): string[] => items.filter(() => random() < share);
  const oneOf = (items: string[]) => items[Math.floor(random() * items.length)];
  const count = Math.floor(params + random());
  const others = Array.from({ length: count }, (_, at) => `${oneOf(WORDS)}-${at}`);
  const isLarge = bytes >= LISTS_INCLUDES_FROM_BYTES;
  const operations = isLarge ? OPERATIONS : OPERATIONS.slice(0, Math.floor(random() * 2.5));
  return {
    type,
    profile: `http://hl7.org/fhir/StructureDefinition/${type}`,
    ...(COMMON_TYPES.includes(type) && {
      supportedProfile: [
        `http://hl7.org/fhir/us/core/StructureDefinition/us-core-${type.toLowerCase()}`,
      ],
    }),
    interaction: ["read", ...some(INTERACTIONS.slice(1), 0.7)].map((code) => ({ code })),
    versioning: "versioned",
    conditionalCreate: random() < 0.3,
    ...(isLarge && {
      searchInclude: ["*", ...others.slice(0, 4).map((name) => `${type}:${name}`)],
      searchRevInclude: some(TYPES, bytes / 2_600_000).map((from) => `${from}:subject`),
    }),
    searchParam: [...some(PARAMS, 0.75), ...others].slice(0, count).map((name) => ({
      name,
      definition: `http://hl7.org/fhir/SearchParameter/${type}-${name}`,
      type: oneOf(["token", "token", "reference", "string", "date"]),
      documentation: Array.from({ length: 3 + random() * 16 }, () => oneOf(WORDS)).join(" "),
    })),
    ...(operations.length > 0 && {
      operation: operations.map((name) => ({
        name,
        definition: `${definedAt}/OperationDefinition/Resource-${name}`,
      })),
    }),
  };
}
