/** What the cases ask, and the plain scan of raw JSON that every answer is held against. */
import { seededRandom } from "../test/support/random.ts";
import type { Tenant } from "./fleet/fleet.ts";
import { COMMON_TYPES, INTERACTIONS, PARAMS } from "./fleet/generated-resources.ts";
import type { Shape } from "./fleet/shapes.ts";
import type { RawResource, RawRest } from "./fleet/vendor.ts";

export interface Ask {
  readonly text: string;
  holds(shape: Shape): boolean;
}

export interface Page {
  readonly totalCount: number;
  readonly nodes: { id: string; name: string }[];
}

export const PAGE_SIZE = 20;
export const WHICH_SERVERS = `query ($supports: [String!]) {
  servers(where: { supports: $supports }, first: ${PAGE_SIZE}) { totalCount nodes { id name } }
}`;

export const ASKS: readonly Ask[] = COMMON_TYPES.flatMap((type) => [
  ...INTERACTIONS.map((code) => interactionAsk(type, code)),
  ...PARAMS.map((name) => paramAsk(type, name)),
]);

export function interactionAsk(type: string, code: string): Ask {
  return askOf(`${type}.${code}`, type, ({ interaction }) =>
    interaction?.some((each) => each.code === code),
  );
}

export function paramAsk(type: string, name: string): Ask {
  return askOf(`${type}?${name}`, type, (...owners) =>
    owners.some(({ searchParam }) => searchParam?.some((each) => each.name === name)),
  );
}

function askOf(
  text: string,
  type: string,
  has: (resource: RawResource, rest: RawRest) => boolean | undefined,
): Ask {
  return {
    text,
    holds: ({ statement: { rest } }) =>
      rest[0].resource.some((resource) => resource.type === type && has(resource, rest[0])),
  };
}

export const textsOf = (asks: readonly Ask[]): string[] => asks.map(({ text }) => text);

export const oneOf = <Item>(items: readonly Item[], random: () => number): Item =>
  items[Math.floor(random() * items.length)] as Item;

/** Different capabilities that some tenant has, since an empty answer is a cheap one. */
export function drawAsks(working: readonly Tenant[], count: number, random: () => number): Ask[] {
  for (let tries = 0; tries < 1000; tries++) {
    const { shape } = oneOf(working, random);
    const held = ASKS.filter((ask) => ask.holds(shape));
    if (held.length < count) continue;
    const asks = new Set<Ask>();
    while (asks.size < count) asks.add(oneOf(held, random));
    return [...asks];
  }
  throw new Error(`Too few statements have any of ${COMMON_TYPES.join(", ")}. Give other seeds.`);
}

/** Each is three capabilities. */
export function createQuestions(working: readonly Tenant[], count: number): Ask[][] {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => drawAsks(working, 3, random));
}

export const whichServers = (asks: readonly Ask[]): string =>
  JSON.stringify({ query: WHICH_SERVERS, variables: { supports: textsOf(asks) } });

/** It looks at each shape once: for checking, never for timing. */
export function supporting(working: readonly Tenant[], asks: readonly Ask[]): Tenant[] {
  const passes = new Map<Shape, boolean>();
  return working.filter(({ shape }) => {
    if (!passes.has(shape))
      passes.set(
        shape,
        asks.every((ask) => ask.holds(shape)),
      );
    return passes.get(shape);
  });
}

export function pageOf(found: readonly Tenant[]): Page {
  const nodes = found.slice(0, PAGE_SIZE).map(({ id, name }) => ({ id, name }));
  return { totalCount: found.length, nodes };
}
