import type { Verdict } from "../../capability/answer.ts";
import { groupBy } from "../../capability/memo.ts";
import { escaped } from "./markup.ts";

export interface Case {
  readonly suite: string;
  readonly name: string;
  /** Absent for a case that is skipped. Any verdict but YES is a failure of that type. */
  readonly met?: Verdict;
  readonly reason: string;
}

export function junitOf(name: string, cases: readonly Case[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributesOf(name, cases)}>`,
    ...[...groupBy(cases, ({ suite }) => suite)].flatMap(([suite, members]) => [
      `  <testsuite ${attributesOf(suite, members)}>`,
      ...members.map(caseOf),
      "  </testsuite>",
    ]),
    "</testsuites>",
  ].join("\n");
}

function attributesOf(name: string, cases: readonly Case[]): string {
  const failures = cases.filter(({ met }) => met && met !== "YES").length;
  const skipped = cases.filter(({ met }) => !met).length;
  return `name="${escaped(name)}" tests="${cases.length}" failures="${failures}" errors="0" skipped="${skipped}"`;
}

function caseOf({ suite, name, met, reason }: Case): string {
  const start = `    <testcase classname="${escaped(suite)}" name="${escaped(name)}"`;
  if (met === "YES") return `${start}/>`;
  const text = escaped(reason);
  const result = met
    ? `<failure type="${met}" message="${text}">${text}</failure>`
    : `<skipped message="${text}"/>`;
  return `${start}>\n      ${result}\n    </testcase>`;
}
