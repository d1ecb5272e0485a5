import type { Verdict } from "../../../capability/answer.ts";
import { type Case, junitOf } from "../../reports/junit.ts";
import { joined } from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import type { Judged } from "./result.ts";

/** The gate, each need and each shape. What a gate lets pass is skipped, so that only exit code 1 shows red. */
export function appJunit(judged: Judged, failure = ""): string {
  const { passed, minShare, allowUnknown, byServer, needs, shapes } = judged;
  const caseOf = (suite: string, name: string, verdict: Verdict, reason: string): Case => ({
    suite,
    name,
    met: passed && verdict !== "YES" ? undefined : verdict,
    reason,
  });
  const worstOf = (no: number, unknown: number): Verdict => {
    if (no > 0) return "NO";
    return unknown > 0 ? "UNKNOWN" : "YES";
  };
  const { unread } = byServer;
  const share = minShare < 100 ? `at least ${minShare}% of the servers` : "every server";
  return junitOf("capgraph app", [
    caseOf("fleet", `Runs on ${share}`, passed ? "YES" : worstOf(byServer.no, 1), failure),
    caseOf(
      "fleet",
      "Every server is read",
      worstOf(0, unread),
      `There is no statement from ${counted(unread, "server")}.`,
    ),
    ...needs.map(({ capability, yes, no, unknown }) =>
      caseOf(
        "needs",
        capability,
        worstOf(no, allowUnknown ? 0 : unknown),
        `Of the servers, ${yes} are YES, ${no} NO and ${unknown} UNKNOWN.`,
      ),
    ),
    ...shapes.map(({ shape, serverCount, verdict, met, total, missing }) =>
      caseOf(
        "shapes",
        shape.name,
        verdict,
        joined(
          " ",
          `${met} of ${counted(total, "need")} met, on ${counted(serverCount, "server")}.`,
          ...missing.map(({ capability, reason }) => `${capability}: ${reason}`),
        ),
      ),
    ),
  ]);
}
