/** What the cases ask, and the plain scan of raw JSON that every answer is held against. */
import { seededRandom } from "../test/support/random.ts";
import {
  COMMON_TYPES,
  INTERACTIONS,
  OPERATIONS,
  PARAMS,
  type Product,
  productOf,
  type RawResource,
  tenantId,
} from "./fleet.ts";

export interface Ask {
  readonly text: string;
  holds(resources: readonly RawResource[]): boolean;
}

export interface Page {
  readonly totalCount: number;
  readonly ids: string[];
}

export const PAGE_SIZE = 20;
export const WHICH_SERVERS = `query ($supports: [String!]) {
  servers(where: { supports: $supports }, first: ${PAGE_SIZE}) { totalCount nodes { id name } }
}`;

export const ASKS: readonly Ask[] = COMMON_TYPES.flatMap((type) => {
  const ask = (text: string, has: (resource: RawResource) => boolean | undefined): Ask => ({
    text,
    holds: (resources) => resources.some((resource) => resource.type === type && has(resource)),
  });
  return [
    ...INTERACTIONS.map((code) =>
      ask(`${type}.${code}`, ({ interaction }) => interaction?.some((each) => each.code === code)),
    ),
    ...PARAMS.map((name) =>
      ask(`${type}?${name}`, ({ searchParam }) => searchParam?.some((each) => each.name === name)),
    ),
    ...OPERATIONS.map((name) =>
      ask(`${type}/$${name}`, ({ operation }) => operation?.some((each) => each.name === name)),
    ),
  ];
});

export const textsOf = (asks: readonly Ask[]): string[] => asks.map(({ text }) => text);

/** Each is three different capabilities. */
export function createQuestions(count: number): Ask[][] {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => {
    const asks = new Set<Ask>();
    while (asks.size < 3) asks.add(ASKS[Math.floor(random() * ASKS.length)] as Ask);
    return [...asks];
  });
}

/** Looks at every tenant's statement. */
export function scan(products: readonly Product[], tenants: number, asks: readonly Ask[]): Page {
  return pageOf(tenants, (tenant) =>
    asks.every((ask) => ask.holds(productOf(products, tenant).resources)),
  );
}

/** As `scan`, but it looks at each product once: for checking, never for timing. */
export function expected(
  products: readonly Product[],
  tenants: number,
  asks: readonly Ask[],
): Page {
  const passes = products.map(({ resources }) => asks.every((ask) => ask.holds(resources)));
  return pageOf(tenants, (tenant) => productOf(passes, tenant));
}

function pageOf(tenants: number, passes: (tenant: number) => boolean): Page {
  const ids: string[] = [];
  let totalCount = 0;
  for (let tenant = 0; tenant < tenants; tenant++) {
    if (passes(tenant) && totalCount++ < PAGE_SIZE) ids.push(tenantId(tenant));
  }
  return { totalCount, ids };
}
