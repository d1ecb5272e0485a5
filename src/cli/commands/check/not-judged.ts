import type { NotJudged } from "../../../analysis/check/not-judged.ts";
import { groupBy } from "../../../capability/memo.ts";
import { type Entry, listOf, type Section, section, toned, WEIGHTS } from "../../reports/report.ts";
import { spelt } from "./entries.ts";

const MOST_QUOTED = 8;

/** A guide's prose runs to pages, which would bury what is judged. */
export const isSummarised = (items: readonly NotJudged[]): boolean => items.length > MOST_QUOTED;

export function notJudgedSection(items: readonly NotJudged[], all: boolean): Section[] {
  const brief = { entries: byElement(items) };
  const body = all || !isSummarised(items) ? { entries: items.map(entryOf) } : brief;
  return section("Not judged", items.length, { weight: WEIGHTS.background, body, brief });
}

function entryOf({ expectation, path, description }: NotJudged): Entry {
  const tag = toned("INFO", expectation ? spelt(expectation) : "-");
  return { tag, title: path, details: [description] };
}

function byElement(items: readonly NotJudged[]): Entry[] {
  return [...groupBy(items, ({ path }) => path.replace(/\[.*?\]/g, ""))].map(([element, group]) => {
    const types = [...new Set(group.flatMap(({ resource }) => resource ?? []))];
    return {
      tag: toned("INFO", String(group.length)),
      title: types.length > 0 ? listOf(types, `${element} of `) : element,
      count: group.length,
    };
  });
}
