import type { ConformanceCheckQuery, Expectation, Verdict } from "../../generated/graphql.ts";

export type Conformance = NonNullable<ConformanceCheckQuery["check"]>;

export type Item = Conformance["items"][number] & {
  /** The verdict, turned round where the guide forbids. */
  readonly met: Verdict;
  /** It is at the chosen level or stronger. */
  readonly counts: boolean;
};

export interface Group {
  readonly name: string;
  readonly resource?: Conformance["resources"][number];
  readonly verdict: Verdict;
  readonly items: readonly Item[];
}

export const STRENGTH = { SHALL: 0, SHALL_NOT: 0, SHOULD: 1, SHOULD_NOT: 1, MAY: 2 };
const WORST_FIRST = { NO: 0, UNKNOWN: 1, YES: 2 };
const OPPOSITE = { YES: "NO", NO: "YES", UNKNOWN: "UNKNOWN" } as const;

export const forbids = (expectation: Expectation): boolean => expectation.endsWith("_NOT");
export const spelled = (expectation: Expectation): string => expectation.replace("_", " ");

/** By resource, failures first, both among the groups and within each. */
export function groupsOf({ items, resources }: Conformance, level: Expectation): Group[] {
  const byResource = new Map<string, Item[]>();
  const judged = items
    .map((item) => ({
      ...item,
      met: forbids(item.expectation) ? OPPOSITE[item.verdict] : item.verdict,
      counts: STRENGTH[item.expectation] <= STRENGTH[level],
    }))
    .sort(
      (a, b) =>
        WORST_FIRST[a.met] - WORST_FIRST[b.met] ||
        STRENGTH[a.expectation] - STRENGTH[b.expectation],
    );
  for (const item of judged) {
    const type = item.resource ?? "";
    byResource.set(type, [...(byResource.get(type) ?? []), item]);
  }
  return [...byResource]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .map(([type, own]): Group => {
      const resource = resources.find((each) => each.type === type);
      const verdict = resource?.verdict ?? own.find((item) => item.counts)?.met ?? "YES";
      return { name: type || "Whole server", resource, verdict, items: own };
    })
    .sort((a, b) => WORST_FIRST[a.verdict] - WORST_FIRST[b.verdict]);
}
