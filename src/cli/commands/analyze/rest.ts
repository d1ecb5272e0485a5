/** The sections on what a statement offers for each resource type. */

import { interactionsOf, paramsOf, resourcesOf } from "../../../capability/declared/resources.ts";
import { BUILT_IN } from "../../../capability/knowledge.ts";
import { SYSTEM } from "../../../capability/known-operations.ts";
import { groupBy } from "../../../capability/memo.ts";
import { placementsOf } from "../../../capability/operations.ts";
import { canonicalType } from "../../../capability/resource-types.ts";
import type { Resource, Statement } from "../../../statement/model.ts";
import type { Prose } from "../../reports/render.ts";
import {
  type Entry,
  joined,
  listOf,
  type Phrase,
  type Section,
  section,
  toned,
  WEIGHTS,
} from "../../reports/report.ts";

/** Each interaction, and a heading short enough for nine of them to fit in 80 columns. */
const INTERACTIONS = Object.entries({
  read: "R",
  vread: "V",
  "search-type": "S",
  create: "C",
  update: "U",
  patch: "P",
  delete: "D",
  "history-instance": "H",
  "history-type": "T",
});
const MOST_EXCEPTIONS = 12;

/** As the verdicts see them: a type once, however it is spelt and however often it is listed. */
export function resources(heading: string, side: Statement, format: Prose): Section[] {
  const isText = format === "text";
  const all = [...resourcesOf(side).values()].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const rows = all.map((resource) => [
    nameOf(resource),
    ...INTERACTIONS.map(([code, letter]) =>
      interactionsOf(resource).has(code)
        ? toned("YES", isText ? letter : "✓")
        : toned("INFO", isText ? "." : ""),
    ),
    String(paramsOf(resource).size),
    String(resource.supportedProfiles.length),
  ]);
  const columns = INTERACTIONS.map(([code, letter]) => (isText ? letter : code));
  return section(heading, rows.length, {
    weight: WEIGHTS.caveat,
    body: {
      head: ["Type", ...columns, "Params", "Profiles"],
      rows,
      legend: INTERACTIONS.map(([code, letter]) => `${letter}=${code}`).join(", "),
    },
    brief: { entries: byInteractions(all) },
  });
}

const nameOf = ({ type }: Resource): string => canonicalType(type);

/** Most of a server's types offer the same. */
function byInteractions(all: readonly Resource[]): Entry[] {
  const offerOf = (resource: Resource): string =>
    INTERACTIONS.flatMap(([code]) => (interactionsOf(resource).has(code) ? code : [])).join(", ");
  return [...groupBy(all, offerOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([offer, group]) => ({
      tag: String(group.length),
      title: offer || "no interaction",
      details: [listOf(group.map(nameOf), "on ")],
      count: group.length,
    }));
}

export function operations(statement: Statement): Section[] {
  const types = [...resourcesOf(statement).values()].map(nameOf);
  const placements = [...placementsOf(statement, BUILT_IN).values()].flat();
  const rows = [...groupBy(placements, ({ name }) => name)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, placed]) => ({
      name: `$${name}`,
      places: placesOf(new Set(placed.map(({ resource = SYSTEM }) => resource)), types),
    }));
  return section("Operations", rows.length, {
    weight: WEIGHTS.background,
    body: { head: ["Name", "On"], rows: rows.map(({ name, places }) => [name, places]) },
    brief: { paragraph: listOf(rows.map(({ name }) => name)) },
  });
}

function placesOf(places: ReadonlySet<string>, types: readonly string[]): Phrase {
  const others = types.filter((type) => !places.has(type));
  if (places.size <= MOST_EXCEPTIONS || others.length > MOST_EXCEPTIONS)
    return listOf([...places].sort());
  const most = joined(", ", places.has(SYSTEM) && SYSTEM, "every type");
  return others.length > 0 ? listOf(others, `${most} but `) : most;
}
