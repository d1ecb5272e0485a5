import { type Case, junitOf } from "../../reports/junit.ts";
import { joined } from "../../reports/report.ts";
import { spelt } from "./entries.ts";
import type { Checked } from "./result.ts";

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
  return junitOf(against.label, cases);
}
