import type { Verdict } from "../../../capability/answer.ts";
import { groupBy } from "../../../capability/memo.ts";
import { escaped } from "../../reports/markup.ts";
import type { Checked } from "./result.ts";

interface Case {
  readonly suite: string;
  readonly name: string;
  readonly met: Verdict;
  readonly reason: string;
}

const WHOLE_SERVER = "server";

/** A suite for each resource type. UNKNOWN is a failure, as a CI system passes what is skipped. */
export function checkJunit({ against, report, counted, obstacles }: Checked): string {
  const cases: Case[] = counted.map(
    ({ resource = WHOLE_SERVER, expectation, capability, met, reason }) => ({
      suite: resource,
      name: `${expectation.replace("_", " ")} support ${capability}`,
      met,
      reason,
    }),
  );
  if (report.verdict !== "YES") {
    for (const reason of obstacles)
      cases.push({ suite: WHOLE_SERVER, name: reason, met: report.verdict, reason });
  }
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributesOf(against.label, cases)}>`,
    ...[...groupBy(cases, ({ suite }) => suite)].flatMap(([suite, members]) => [
      `  <testsuite ${attributesOf(suite, members)}>`,
      ...members.map(caseOf),
      "  </testsuite>",
    ]),
    "</testsuites>",
  ].join("\n");
}

function attributesOf(name: string, cases: readonly Case[]): string {
  const failures = cases.filter(({ met }) => met !== "YES").length;
  return `name="${escaped(name)}" tests="${cases.length}" failures="${failures}" errors="0"`;
}

function caseOf({ suite, name, met, reason }: Case): string {
  const start = `    <testcase classname="${escaped(suite)}" name="${escaped(name)}"`;
  if (met === "YES") return `${start}/>`;
  const text = escaped(reason);
  return `${start}>\n      <failure type="${met}" message="${text}">${text}</failure>\n    </testcase>`;
}
