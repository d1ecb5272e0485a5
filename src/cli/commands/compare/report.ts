import type { Difference } from "../../../analysis/compare/difference.ts";
import { identityOf } from "../../reports/describe.ts";
import { factsOf, type Report, section, toned, WEIGHTS } from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import { entriesOf } from "./entries.ts";
import type { Compared } from "./result.ts";

interface Group {
  readonly heading: string;
  readonly weight: number;
  readonly differences: readonly Difference[];
}

export function comparisonReport(compared: Compared): Report {
  const { left, right, comparison, material } = compared;
  const tone = comparison.breaking ? "NO" : material.length > 0 ? "UNKNOWN" : "YES";
  const groups = groupsOf(compared).filter(({ differences }) => differences.length > 0);
  const counts = groups.map(
    ({ heading, differences }) => `${differences.length} ${heading.toLowerCase()}`,
  );
  return {
    title: toned(tone, conclusionOf(compared)),
    sections: [
      {
        weight: WEIGHTS.lead,
        body: factsOf(
          ["Found", counts.join(", ")],
          ["Left", left.label, identityOf(left)],
          ["Right", right.label, identityOf(right)],
        ),
      },
      ...groups.flatMap(({ heading, weight, differences }) =>
        section(heading, differences.length, {
          weight,
          body: { entries: entriesOf(differences, "whole") },
          brief: { entries: entriesOf(differences, "brief") },
        }),
      ),
    ],
  };
}

/** The differences under their headings, worst first. */
export function groupsOf({ material, descriptive }: Compared): Group[] {
  const at = (level: string) => material.filter(({ severity }) => severity === level);
  return [
    { heading: "Breaking", weight: WEIGHTS.answer, differences: at("ERROR") },
    { heading: "May break", weight: WEIGHTS.caveat, differences: at("WARNING") },
    { heading: "Compatible", weight: WEIGHTS.background, differences: at("INFO") },
    { heading: "Descriptive", weight: WEIGHTS.trivia, differences: descriptive },
  ];
}

export function conclusionOf({ material, descriptive, comparison }: Compared): string {
  if (comparison.breaking)
    return "Breaking: a client written for the left could fail on the right.";
  if (material.length > 0) return `${counted(material.length, "difference")}, none breaking.`;
  if (descriptive.some(({ path }) => path.startsWith("smart.")))
    return "Equivalent: only descriptions and the two servers' own addresses differ.";
  return descriptive.length > 0 ? "Only descriptions differ." : "No differences.";
}
