import type { Verdict } from "../../capability/answer.ts";
import { groupBy } from "../../capability/memo.ts";
import { mapInSteps, type Steps } from "../steps.ts";
import type { Fit } from "./fit.ts";
import type { Needs } from "./needs.ts";

/** Servers that are alike, and how they meet some needs. */
export interface Fitted {
  readonly fit: Fit;
  readonly count: number;
}

export interface VerdictCounts {
  readonly yes: number;
  readonly no: number;
  readonly unknown: number;
  /** With no statement. */
  readonly unread: number;
}

export interface Coverage {
  readonly capability: string;
  readonly yes: number;
  readonly no: number;
  readonly unknown: number;
}

/** A verdict, or undefined where there is no statement. */
export type Standing = Verdict | undefined;

/** An organization counts under the best of its servers. */
export const BEST_FIRST: readonly Standing[] = ["YES", "UNKNOWN", "NO", undefined];

/** Counts that are still being added up. */
export class Counter {
  readonly counts = { yes: 0, no: 0, unknown: 0, unread: 0 };

  add(standing: Standing, count = 1): void {
    const { counts } = this;
    if (standing === "YES") counts.yes += count;
    else if (standing === "NO") counts.no += count;
    else if (standing === "UNKNOWN") counts.unknown += count;
    else counts.unread += count;
  }
}

export function countServers(fitted: readonly Fitted[], unread: number): VerdictCounts {
  const counter = new Counter();
  counter.add(undefined, unread);
  for (const { fit, count } of fitted) counter.add(fit.verdict, count);
  return counter.counts;
}

/** By the statements' own verdicts, whether or not UNKNOWN is allowed. */
export function coverageOf({ texts }: Needs, fitted: readonly Fitted[]): Steps<Coverage[]> {
  return mapInSteps(texts.entries(), ([at, capability]) => {
    const counter = new Counter();
    for (const { fit, count } of fitted) counter.add(fit.judgement.verdicts[at], count);
    const { yes, no, unknown } = counter.counts;
    return { capability, yes, no, unknown };
  });
}

/** The servers of one shape that fit alike. Only claims, or their own addresses, part them. */
export interface ShapeFitted<Item> extends Fitted {
  readonly shapeId: string;
  readonly items: readonly Item[];
  /** Its place in rising order: those that meet the most come first, and then the commonest. */
  readonly key: readonly [met: number, count: number, shapeId: string, nth: number];
}

export function byShape<Item extends Fitted>(
  fitted: readonly Item[],
  shapeIdOf: (item: Item) => string,
): ShapeFitted<Item>[] {
  const found: ShapeFitted<Item>[] = [];
  for (const [shapeId, all] of groupBy(fitted, shapeIdOf)) {
    const alike = all.length > 1 ? [...groupBy(all, unmetIn).values()] : [all];
    for (const [nth, items] of alike.entries()) {
      const { fit } = items[0] as Item;
      const count = items.reduce((sum, item) => sum + item.count, 0);
      const key = [-fit.met, -count, shapeId, nth] as const;
      found.push({ shapeId, fit, count, items, key });
    }
  }
  return found.sort(
    ({ key: a }, { key: b }) =>
      a[0] - b[0] || a[1] - b[1] || Number(a[2] > b[2]) - Number(a[2] < b[2]),
  );
}

function unmetIn({ fit: { isMet, judgement } }: Fitted): string {
  return judgement.verdicts.map((verdict) => (isMet(verdict) ? "" : verdict)).join();
}
