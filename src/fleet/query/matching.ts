import type { MatchWeights } from "../../analysis/match/match.ts";
import {
  account,
  ageVerdict,
  type Grade,
  grade,
  type Match,
  QUALITIES,
} from "../../analysis/match/match.ts";
import {
  type ParsedRequirement,
  parseRequirement,
  type Requirement,
} from "../../analysis/match/requirement.ts";
import type { Verdict } from "../../capability/answer.ts";
import { groupBy } from "../../capability/memo.ts";
import { compareKeys, latencyOf, type Order, type SortKey } from "../state/order.ts";
import type { Server } from "../state/shape-group.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { QueryParts } from "./conformance.ts";
import type { ServerFilter } from "./filter.ts";
import { type Found, type FoundGroup, findServers, rank } from "./find.ts";
import { healthRankOf } from "./standing.ts";

export interface ServerMatch extends Grade {
  readonly server: Server;
  /** Reasons are worded only if they are asked for. */
  account(): Pick<Match, "matched" | "missing">;
}

export interface MatchPage {
  readonly total: number;
  readonly items: { key: SortKey; node: ServerMatch }[];
}

/** The servers that have one grade. */
export interface Band extends Grade {
  readonly key: readonly [quality: number, score: number];
  readonly groups: readonly FoundGroup[];
}

export interface Graded {
  readonly requirement: ParsedRequirement;
  readonly found: Found;
  /** Best first. */
  readonly bands: readonly Band[];
}

/** The order of servers that have the same grade. */
export function preferenceOf(tiers: readonly string[]): Order {
  const ranks = new Map(tiers.map((tier, at) => [tier.toLowerCase(), at]));
  return {
    name: "PREFERENCE",
    followsHealth: true,
    keyOf(server) {
      const { id, performanceTier = "" } = server.registration;
      return [
        healthRankOf(server),
        ranks.get(performanceTier.toLowerCase()) ?? tiers.length,
        latencyOf(server),
        id,
      ];
    },
  };
}

/** One page of the servers that are not NONE, best first. */
export function pageOfMatches(
  graded: Graded,
  preference: Order,
  { limit, after }: { limit: number; after?: SortKey },
): MatchPage {
  const bands = graded.bands.filter(({ quality }) => quality !== "NONE");
  const items: { key: SortKey; node: ServerMatch }[] = [];
  for (const band of bands) {
    const place = after ? compareKeys(band.key, after) : 1;
    if (place < 0) continue;
    const range = {
      limit: limit - items.length,
      after: place === 0 ? after?.slice(band.key.length) : undefined,
    };
    for (const { key, server } of rank(
      { ...graded.found, groups: band.groups },
      preference,
      range,
    )) {
      items.push({ key: [...band.key, ...key], node: matchOf(graded, band, server) });
    }
  }
  return { total: countIn(bands), items };
}

export function gradeServers(
  parts: QueryParts,
  weights: MatchWeights,
  input: Requirement,
  where: ServerFilter,
): Graded {
  const { verdicts } = parts.view;
  const requirement = parseRequirement(input, verdicts.parse);
  const found = findServers(parts, where);
  const tests = requirement.needs.map(verdicts.testFor);
  const ageTest = verdicts.remember(`at least ${JSON.stringify(requirement.minFhir)}`, (group) =>
    ageVerdict(requirement, group.shape, (question) => group.verdict(question)),
  );

  // Few patterns of verdicts occur, so each is graded once.
  const patterns = groupBy(found.groups, patternNumbers([ageTest, ...tests]));
  const bands = new Map<string, Band & { groups: FoundGroup[] }>();
  for (const groups of patterns.values()) {
    const { group } = groups[0] as FoundGroup;
    const own: Verdict[] = tests.map((test) => test(group));
    const { quality, score } = grade(requirement, own, ageTest(group), weights);
    const band = bands.get(quality + score) ?? {
      quality,
      score,
      key: [QUALITIES.indexOf(quality), -score],
      groups: [],
    };
    band.groups = band.groups.concat(groups);
    bands.set(quality + score, band);
  }
  return {
    requirement,
    found,
    bands: [...bands.values()].sort((a, b) => compareKeys(a.key, b.key)),
  };
}

/** Groups get the same number if all their verdicts are the same. A text for each would cost more. */
function patternNumbers(tests: readonly GroupTest[]): (found: FoundGroup) => number {
  const next: number[] = [];
  let count = 0;
  return ({ group }) => {
    let pattern = 0;
    for (const test of tests) {
      const verdict = test(group);
      const step = pattern * 3 + (verdict === "YES" ? 0 : verdict === "NO" ? 1 : 2);
      next[step] ??= ++count;
      pattern = next[step];
    }
    return pattern;
  };
}

export function matchOf(
  { requirement }: Graded,
  { quality, score }: Grade,
  server: Server,
): ServerMatch {
  const { group } = server;
  let reasons: ReturnType<ServerMatch["account"]> | undefined;
  return {
    server,
    quality,
    score,
    account: () => (reasons ??= account(requirement, group.shape, (need) => group.answer(need))),
  };
}

export function countIn(bands: readonly Band[]): number {
  let total = 0;
  for (const { groups } of bands) for (const { count } of groups) total += count;
  return total;
}
