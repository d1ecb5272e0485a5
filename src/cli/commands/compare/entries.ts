import type { Difference } from "../../../analysis/compare/difference.ts";
import { groupBy } from "../../../capability/memo.ts";
import { FEW, gather, type Length } from "../../reports/capabilities.ts";
import { type Entry, joined, listOf, toned } from "../../reports/report.ts";

type Line = Omit<Entry, "tag">;

/** Fields whose values are long and seldom the same twice, so that a summary leaves them out. */
const WORDY = new Set(["documentation", "definition"]);

/** Differences of one severity, by cause: the server's own fields, capabilities, and their details. */
export function entriesOf(differences: readonly Difference[], length: Length): Entry[] {
  const tagged = (tag: string, lines: readonly Line[]): Entry[] =>
    lines.map((line) => ({ tag: toned(differences[0]?.severity ?? "INFO", tag), ...line }));
  const details = differences.filter((each) => !isField(each) && !isWhole(each));
  return [
    ...tagged("changed", differences.filter(isField).map(lineOf)),
    ...[...groupBy(differences.filter(isWhole), tagOf)].flatMap(([tag, group]) =>
      tagged(tag, gather(group.map(ownerOf), length)),
    ),
    ...tagged("changed", detailLines(details, length)),
  ];
}

/** Whether a whole capability came or went, as against one of its details. */
export const isWhole = ({ capability, path }: Difference): boolean =>
  capability !== undefined && path.endsWith("]");

/** What differs: a capability, one of its details, or a field. */
export function subjectOf(difference: Difference): string {
  return isField(difference)
    ? difference.path
    : joined(" ", ownerOf(difference), fieldOf(difference));
}

function tagOf({ change, right }: Difference): string {
  if (change !== "CHANGED") return change.toLowerCase();
  return right === "UNKNOWN" ? "now unknown" : "now declared";
}

function detailLines(details: readonly Difference[], length: Length): Line[] {
  const causeOf = (difference: Difference): string => {
    const field = fieldOf(difference);
    return length === "brief" && WORDY.has(field) ? field : `${field}: ${valuesOf(difference)}`;
  };
  return [...groupBy(details, causeOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([cause, group]) =>
      group.length > FEW
        ? { title: listOf(group.map(ownerOf), `${cause} on `), count: group.length }
        : group.map(lineOf),
    );
}

const lineOf = (difference: Difference): Line => ({
  title: `${subjectOf(difference)}: ${valuesOf(difference)}`,
});

const isField = ({ path }: Difference): boolean => !path.includes("]");
const fieldOf = ({ path }: Difference): string => path.replace(/^.*\]\.?/s, "");
const ownerOf = ({ capability, path }: Difference): string =>
  capability ?? [...path.matchAll(/\[(.*?)\]/g)].map(([, name]) => name).join(" ");
const valuesOf = ({ left = "(none)", right = "(none)" }: Difference): string =>
  `${left} → ${right}`;
