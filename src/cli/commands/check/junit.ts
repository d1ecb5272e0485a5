import type { Verdict } from "../../../capability/answer.ts";
import { groupBy } from "../../../capability/memo.ts";
import { escaped } from "../../reports/markup.ts";
import { joined } from "../../reports/report.ts";
import { spelt } from "./entries.ts";
import type { Checked } from "./result.ts";

interface Case {
  readonly suite: string;
  readonly name: string;
  /** Absent for what is not judged. */
  readonly met?: Verdict;
  readonly reason: string;
}

const WHOLE_SERVER = "server";

/** A suite for each resource type. UNKNOWN is a failure, as a CI system passes what is skipped. */
export function checkJunit({ against, report, counted, obstacles }: Checked): string {
  const cases: Case[] = counted.map(
    ({ resource = WHOLE_SERVER, expectation, assumed, capability, met, reason }) => ({
      suite: resource,
      name: `${spelt(expectation)} support ${capability}`,
      met,
      reason: joined(" ", reason, assumed && "The expectation is assumed."),
    }),
  );
  if (report.verdict !== "YES") {
    for (const reason of obstacles)
      cases.push({ suite: WHOLE_SERVER, name: reason, met: report.verdict, reason });
  }
  for (const { resource = WHOLE_SERVER, path, description } of report.notJudged)
    cases.push({ suite: resource, name: `Not judged: ${path}`, reason: description });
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
