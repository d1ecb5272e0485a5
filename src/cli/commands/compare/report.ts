import type { Difference } from "../../../analysis/compare/difference.ts";
import { groupBy } from "../../../capability/memo.ts";
import { snippet } from "../../../statement/errors.ts";
import { identityOf } from "../../reports/describe.ts";
import {
  type Block,
  type Entry,
  joined,
  type Report,
  section,
  toned,
} from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import type { Compared } from "./result.ts";

const MOST_NAMED = 8;

export function comparisonReport(compared: Compared): Report {
  const { left, right, comparison, material } = compared;
  const tone = comparison.breaking ? "NO" : material.length > 0 ? "UNKNOWN" : "YES";
  return {
    title: "Comparison",
    blocks: [
      {
        facts: [
          ["Left", left.label, identityOf(left)],
          ["Right", right.label, identityOf(right)],
        ],
      },
      // The worst come last, where a terminal leaves them in view.
      ...groupsOf(compared)
        .reverse()
        .flatMap(([heading, differences]) =>
          section(heading, differences.length, ...blocksOf(differences)),
        ),
      { heading: "Result" },
      { paragraph: toned(tone, conclusionOf(compared)) },
    ],
  };
}

/** The differences under their headings, worst first. */
export function groupsOf({ material, descriptive }: Compared): [string, readonly Difference[]][] {
  const at = (level: string) => material.filter(({ severity }) => severity === level);
  return [
    ["Breaking", at("ERROR")],
    ["May break", at("WARNING")],
    ["Compatible", at("INFO")],
    ["Descriptive", descriptive],
  ];
}

export function conclusionOf({ material, descriptive, comparison }: Compared): string {
  if (material.length === 0)
    return descriptive.length > 0 ? "Only descriptions differ." : "No differences.";
  const breaking = material.filter((each) => each.breaking).length;
  const effect = comparison.breaking
    ? ": a client written for the left could fail on the right"
    : "";
  return `${counted(material.length, "difference")}, ${breaking || "none"} breaking${effect}.`;
}

/** Whether a whole capability came or went, as against one of its details. */
export const isWhole = ({ capability, path }: Difference): boolean =>
  capability !== undefined && path.endsWith("]");

function blocksOf(differences: readonly Difference[]): Block[] {
  const entries = [...groupBy(differences, tagOf)].flatMap(([tag, group]) => {
    const cell = toned(group[0]?.severity ?? "INFO", tag);
    return linesOf(group).map((title): Entry => ({ tag: cell, title }));
  });
  return [{ entries }];
}

function tagOf(difference: Difference): string {
  if (!isWhole(difference)) return "changed";
  if (difference.change !== "CHANGED") return difference.change.toLowerCase();
  return difference.right === "UNKNOWN" ? "now unknown" : "now declared";
}

function linesOf(differences: readonly Difference[]): string[] {
  if (differences.every(isWhole)) return capabilityLines(differences);
  return [...groupBy(differences, changeOf)].flatMap(([change, group]) =>
    group.length > MOST_NAMED
      ? `${change} (on ${some(group.map(ownerOf))})`
      : group.map((each) => `${subjectOf(each)}: ${valuesOf(each)}`),
  );
}

/** What the same types gained or lost takes one line, as does all that one type did. */
function capabilityLines(differences: readonly Difference[]): string[] {
  const rows = differences.map((difference) => {
    const [text, type] = [subjectOf(difference), typeOf(difference)];
    const suffix = type && text.startsWith(type) ? text.slice(type.length) : undefined;
    return { text, type, suffix };
  });
  const shared = new Map(
    [...groupBy(rows, ({ suffix }) => suffix)].filter(
      ([suffix, group]) => suffix && group.length > MOST_NAMED,
    ),
  );
  const byTypes = groupBy([...shared], ([, group]) => some(group.map(({ type = "" }) => type)));
  const own = groupBy(
    rows.filter(({ suffix }) => !shared.has(suffix)),
    ({ text, type, suffix }) => (suffix === "" ? "" : (type ?? /^\w+/.exec(text)?.[0])),
  );
  return [
    ...[...byTypes].map(
      ([types, group]) => `on ${types}: ${group.map(([suffix]) => `*${suffix}`).join(", ")}`,
    ),
    ...[...own.values()].map((group) => group.map(({ text }) => text).join(", ")),
  ];
}

const typeOf = ({ path }: Difference): string | undefined =>
  /^rest\.resource\[(\w+)\]/.exec(path)?.[1];
const fieldOf = ({ path }: Difference): string => path.replace(/^.*\]\.?/s, "");
const ownerOf = ({ capability, path }: Difference): string =>
  capability ?? [...path.matchAll(/\[(.*?)\]/g)].map(([, name]) => name).join(" ");
const some = (names: readonly string[]): string =>
  `${names.slice(0, 2).join(", ")} and ${names.length - 2} more`;

/** Documentation is too long to repeat, so all of it counts as one change. */
function changeOf(difference: Difference): string {
  const field = fieldOf(difference);
  return field === "documentation" ? field : `${field}: ${valuesOf(difference)}`;
}

function valuesOf({ left, right }: Difference): string {
  return [left, right]
    .map((value) => (value === undefined ? "(none)" : snippet(value, 200)))
    .join(" → ");
}

/** What differs: a capability, one of its details, or a field. */
export function subjectOf(difference: Difference): string {
  const { path } = difference;
  return path.includes("]") ? joined(" ", ownerOf(difference), fieldOf(difference)) : path;
}
