import type { Difference } from "../../../capability/compare/difference.ts";
import { groupBy } from "../../../capability/memo.ts";
import { snippet } from "../../../statement/errors.ts";
import { counted } from "../../terminal/text.ts";
import { identityOf } from "../describe.ts";
import { type Block, type Entry, joined, type Report, section, toned } from "../report.ts";
import type { Compared } from "./run.ts";

const MOST_OWNERS = 8;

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
  capability !== undefined && (path.endsWith("]") || path === "rest");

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

/** A change that many types share, such as a parameter that all of them lost, takes one line. */
function linesOf(differences: readonly Difference[]): string[] {
  const rows = differences.map((difference) => {
    const text = wordsFor(difference);
    const type = /^rest\.resource\[(\w+)\]/.exec(difference.path)?.[1];
    const pattern = type && text.startsWith(type) ? text.slice(type.length) : undefined;
    return { text, type, pattern, isWhole: isWhole(difference) };
  });
  const byPattern = groupBy(rows, ({ pattern }) => pattern);
  const isShared = (pattern?: string): boolean =>
    Boolean(pattern) && (byPattern.get(pattern)?.length ?? 0) > MOST_OWNERS;
  const shared = [...byPattern]
    .filter(([pattern]) => isShared(pattern))
    .map(([pattern, group]) => {
      const some = group.slice(0, 3).map(({ type }) => type);
      return `*${pattern} (${group.length} types: ${some.join(", ")}, …)`;
    });
  const own = groupBy(
    rows.filter(({ pattern }) => !isShared(pattern)),
    ({ text, type, pattern, isWhole }) => (isWhole && type ? (pattern === "" ? "" : type) : text),
  );
  return [...shared, ...[...own.values()].map((group) => group.map(({ text }) => text).join(", "))];
}

function wordsFor(difference: Difference): string {
  const { left, right } = difference;
  if (isWhole(difference)) return subjectOf(difference);
  const shown = (value?: string): string => (value === undefined ? "(none)" : snippet(value, 200));
  return `${subjectOf(difference)}: ${shown(left)} → ${shown(right)}`;
}

/** What differs: a capability, one of its details, or a field. */
export function subjectOf({ capability, path }: Difference): string {
  return capability && path.includes("]")
    ? joined(" ", capability, path.slice(path.lastIndexOf("]") + 2))
    : path;
}
