import { forbids } from "../../../analysis/check/strength.ts";
import { groupBy } from "../../../capability/memo.ts";
import type { Expectation } from "../../../statement/model.ts";
import { cited } from "../../reports/answers.ts";
import { gather, type Length } from "../../reports/capabilities.ts";
import { type Entry, joined, listOf, toned } from "../../reports/report.ts";
import type { Cell } from "../../terminal/table.ts";
import { counted } from "../../terminal/text.ts";
import type { Judged } from "./result.ts";

type Group = readonly [Judged, ...Judged[]];

export const spelt = (expectation: Expectation): string => expectation.replace("_", " ");

/** Every item, with its reason and its evidence. */
export function withEvidence(items: readonly Judged[]): Entry[] {
  return grouped(items, (item) => reasonOf(item) + JSON.stringify(item.evidence)).map((group) => ({
    ...entryOf(group),
    details: [reasonOf(group[0]), ...cited(group[0].evidence, group[0].reason)],
  }));
}

/** An entry for each reason. */
export function byCause(items: readonly Judged[]): Entry[] {
  return afterAbsentTypes(items, (others) => grouped(others, reasonOf).map(entryOf));
}

/** An entry for each resource type, with no reasons. */
export const byResource = (items: readonly Judged[]): Entry[] =>
  afterAbsentTypes(items, (others) => named(others, "brief"));

/** No more than what is asked. */
export function named(items: readonly Judged[], length: Length): Entry[] {
  return grouped(items, ({ met }) => met).flatMap((group) =>
    gather(capabilitiesOf(group), length).map((line) => ({ tag: tagOf(group[0]), ...line })),
  );
}

/** A type that is not listed is the one cause of all that is asked of it. */
function afterAbsentTypes(
  items: readonly Judged[],
  entriesOf: (others: readonly Judged[]) => Entry[],
): Entry[] {
  const absent = items.filter(
    ({ capability, resource, verdict }) => capability === resource && verdict === "NO",
  );
  const askedOf = groupBy(items, ({ resource }) => resource);
  const entries = grouped(absent, () => "").map((group): Entry => {
    const count = group.flatMap(({ resource }) => askedOf.get(resource) ?? []).length;
    const asked = `(${counted(count, "requirement")})`;
    const title =
      group.length === 1
        ? `${group[0].capability} is not listed ${asked}`
        : listOf(capabilitiesOf(group), `${group.length} types are not listed ${asked}: `);
    return { tag: tagOf(group[0]), title, count };
  });
  const types = new Set(absent.map(({ resource }) => resource));
  return [...entries, ...entriesOf(items.filter(({ resource }) => !types.has(resource)))];
}

/** Groups that share a tag too: the strongest first, and the whole server's before a type's. */
function grouped(items: readonly Judged[], keyOf: (item: Judged) => string): Group[] {
  const rank = ({ expectation, resource }: Judged): number =>
    (expectation.startsWith("SHALL") ? 0 : 2) + (resource ? 1 : 0);
  const sorted = items.toSorted((a, b) => rank(a) - rank(b));
  const groups = groupBy(sorted, (item) => `${item.expectation} ${item.assumed} ${keyOf(item)}`);
  return [...groups.values()].flatMap(([first, ...rest]): Group[] =>
    first ? [[first, ...rest]] : [],
  );
}

function entryOf(group: Group): Entry {
  const title = listOf(capabilitiesOf(group));
  return { tag: tagOf(group[0]), title, details: [reasonOf(group[0])], count: group.length };
}

const capabilitiesOf = (group: Group): string[] => group.map(({ capability }) => capability);

const tagOf = ({ met, expectation, assumed }: Judged): Cell =>
  toned(met, spelt(expectation) + (assumed ? "*" : ""));

function reasonOf({ capability, expectation, reason }: Judged): string {
  // A URL is long enough once, and without it many items have one reason.
  const [, url] = /^\w+:(.*:\/\/.*)$/s.exec(capability) ?? [];
  return joined(
    " ",
    forbids(expectation) && "It is forbidden.",
    url ? reason.replace(` ${url} `, " ") : reason,
  );
}
