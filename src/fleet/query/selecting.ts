import { type MatchQuality, QUALITIES } from "../../analysis/match/match.ts";
import type { HealthStatus } from "../../domain/health.ts";
import { compareKeys, countBefore, latencyOf, type Order } from "../state/order.ts";
import type { Ranked } from "../state/shape-group.ts";
import { rank } from "./find.ts";
import {
  type Band,
  BY_HEALTH,
  countIn,
  type Graded,
  healthRankOf,
  matchOf,
  type ServerMatch,
} from "./matching.ts";

export type Strategy = "BEST" | "ROUND_ROBIN" | "LEAST_LATENCY" | "RANDOM";

export interface Selection {
  readonly match?: ServerMatch;
  readonly reason: string;
  fallbacks(limit: number): ServerMatch[];
}

/** Servers of one quality and one health status: a strategy chooses within the first that has any. */
interface Pool {
  readonly bands: readonly Band[];
  readonly status: HealthStatus;
}

/** A circuit is closed unless its server is DOWN. */
const CALLABLE: readonly HealthStatus[] = ["UP", "DEGRADED", "UNKNOWN"];

/** Each order starts with the health rank, so that one status is one stretch of a sorted list. */
const QUICKEST: Order = {
  name: "QUICKEST",
  followsHealth: true,
  keyOf: (server) => [healthRankOf(server), latencyOf(server), server.registration.id],
};
const IN_TURN: Order = {
  name: "IN_TURN",
  followsHealth: true,
  keyOf: (server) => [healthRankOf(server), server.registration.id],
};

export function selectServer(
  graded: Graded,
  terms: {
    strategy: Strategy;
    minQuality: MatchQuality;
    preference: Order;
    /** How many servers there are, before any filter. */
    registered: number;
    /** Counts up, for a round robin. */
    nextTurn(): number;
  },
): Selection {
  const { strategy, minQuality, preference, registered, nextTurn } = terms;
  const bands = graded.bands.filter(
    ({ key: [quality] }) => quality <= QUALITIES.indexOf(minQuality),
  );
  const pools = QUALITIES.flatMap((quality) =>
    CALLABLE.map((status) => ({ status, bands: bands.filter((band) => band.quality === quality) })),
  );
  const order = strategy === "LEAST_LATENCY" ? QUICKEST : preference;

  function inOrder(limit: number): ServerMatch[] {
    const matches: ServerMatch[] = [];
    for (const pool of pools) matches.push(...bestOf(graded, pool, order, limit - matches.length));
    return matches;
  }

  const [best] = inOrder(1);
  if (!best) return { reason: whyNone(registered, graded, bands, minQuality), fallbacks: () => [] };
  const { status } = best.server.state.health;
  const pool = { status, bands: bands.filter(({ quality }) => quality === best.quality) };
  let match = best;
  if (strategy === "RANDOM") match = pick(graded, pool, (size) => Math.floor(Math.random() * size));
  if (strategy === "ROUND_ROBIN") match = pick(graded, pool, (size) => nextTurn() % size);
  return {
    match,
    reason: `Chosen by ${strategy} among the servers that are ${best.quality} and ${status}.`,
    fallbacks: (limit) =>
      inOrder(limit + 1)
        .filter(({ server }) => server !== match.server)
        .slice(0, limit),
  };
}

function bestOf(
  graded: Graded,
  { bands, status }: Pool,
  order: Order,
  limit: number,
): ServerMatch[] {
  const best: (Ranked & { band: Band })[] = [];
  for (const band of bands) {
    // By preference the score comes first, so a later band cannot do better.
    const room = order === QUICKEST ? limit : limit - best.length;
    const found = rank({ ...graded.found, groups: band.groups }, order, {
      ...stretchOf(status),
      limit: room,
    });
    best.push(...found.map((ranked) => ({ ...ranked, band })));
  }
  if (order === QUICKEST) best.sort((a, b) => compareKeys(a.key, b.key));
  return best.slice(0, limit).map(({ band, server }) => matchOf(graded, band, server));
}

/** `choose` is given the size of the pool, and gives a place in it. */
function pick(graded: Graded, pool: Pool, choose: (size: number) => number): ServerMatch {
  const stretches = stretchesOf(graded, pool);
  let place = choose(sizeOf(stretches));
  for (const { band, sorted, start, end } of stretches) {
    if (start + place < end) return matchOf(graded, band, (sorted[start + place] as Ranked).server);
    place -= end - start;
  }
  throw new RangeError("The place is outside the pool.");
}

interface Stretch {
  readonly band: Band;
  readonly sorted: readonly Ranked[];
  readonly start: number;
  readonly end: number;
}

function stretchesOf({ found: { test } }: Graded, { bands, status }: Pool): Stretch[] {
  const { after, before } = stretchOf(status);
  return bands.flatMap((band) =>
    band.groups.map(({ group }) => {
      const all = group.sorted(IN_TURN);
      const sorted = test ? all.filter(({ server }) => test(server)) : all;
      return { band, sorted, start: countBefore(sorted, after), end: countBefore(sorted, before) };
    }),
  );
}

function sizeOf(stretches: readonly Stretch[]): number {
  return stretches.reduce((size, { start, end }) => size + end - start, 0);
}

function stretchOf(status: HealthStatus): { after: [number]; before: [number] } {
  const place = BY_HEALTH.indexOf(status);
  return { after: [place - 0.5], before: [place + 0.5] };
}

function whyNone(
  registered: number,
  graded: Graded,
  bands: readonly Band[],
  minQuality: MatchQuality,
): string {
  const having = (status: HealthStatus): number => sizeOf(stretchesOf(graded, { bands, status }));
  return (
    `No server can be called. Of ${registered} registered, ${registered - graded.found.count} fell at the filter, ` +
    `${graded.found.count - countIn(bands)} at matching below ${minQuality}, ` +
    `${having("DOWN")} at being DOWN or not closed in their circuit, and ${having("PAUSED")} at being PAUSED.`
  );
}
