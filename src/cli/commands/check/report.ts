import { reaches } from "../../../analysis/check/strength.ts";
import { met } from "../../../analysis/check/verdict.ts";
import type { Verdict } from "../../../capability/answer.ts";
import { groupBy } from "../../../capability/memo.ts";
import { identityOf } from "../../reports/describe.ts";
import {
  type Block,
  type Entry,
  factsOf,
  joined,
  listOf,
  type Report,
  type Section,
  section,
  toned,
  WEIGHTS,
} from "../../reports/report.ts";
import { byCause, byResource, named, spelt, withEvidence } from "./entries.ts";
import { isSummarised, notJudgedSection } from "./not-judged.ts";
import type { Checked, Judged } from "./result.ts";

const RESULTS: Record<Verdict, string> = { YES: "Passed", NO: "Failed", UNKNOWN: "Not passed" };
const OUTCOMES: Record<Verdict, string> = { NO: "Not met", UNKNOWN: "Unknown", YES: "Met" };

export function checkReport(checked: Checked, all: boolean): Report {
  const { report, counted } = checked;
  const obstacles = checked.obstacles.filter((text) => text !== report.reason);
  const result = RESULTS[report.verdict] + (failsOnNoItem(checked) ? ", even with" : ":");
  const unjudged = report.notJudged.length > 0 && `${report.notJudged.length} more not judged`;
  const items = (verdict: Verdict, weight: number): Section[] => {
    const some = having(counted, verdict);
    return section(OUTCOMES[verdict], some.length, {
      weight,
      body: { entries: all ? withEvidence(some) : byCause(some) },
      // That something is missing needs no reason. Why it is unknown does.
      brief: verdict === "NO" ? { entries: byResource(some) } : undefined,
    });
  };
  return {
    title: toned(report.verdict, `${result} ${joined("; ", tallyOf(checked), unjudged)}.`),
    sections: [
      { weight: WEIGHTS.lead, body: terms(checked) },
      ...section("In the way", obstacles.length, {
        weight: WEIGHTS.caveat,
        body: { rows: obstacles.map((text) => [text]) },
      }),
      ...items("NO", WEIGHTS.answer),
      ...items("UNKNOWN", WEIGHTS.caveat),
      ...notJudgedSection(report.notJudged, all),
      ...assumptions(checked),
      ...resources(checked, all),
      ...(all ? items("YES", WEIGHTS.trivia) : []),
    ],
    withheld: joined(
      "; ",
      isSummarised(report.notJudged) && "the wording of what is not judged",
      counted.length > 0 && "the evidence; the requirements that are met",
    ),
  };
}

/** Then the counts look like a pass, and only the report's reason says why it is none. */
export const failsOnNoItem = ({ report, counted }: Checked): boolean =>
  report.verdict !== "YES" && counted.every((item) => item.met === "YES");

export function tallyOf({ counted }: Checked): string {
  const count = (verdict: Verdict): number => having(counted, verdict).length;
  return joined(
    ", ",
    `${count("YES")} of ${counted.length} requirements met`,
    count("NO") > 0 && `${count("NO")} not met`,
    count("UNKNOWN") > 0 && `${count("UNKNOWN")} unknown`,
  );
}

const having = (items: readonly Judged[], verdict: Verdict): Judged[] =>
  items.filter((item) => item.met === verdict);

function terms({ source, against, level, scope, report }: Checked): Block {
  const shoulds = report.items.filter(
    ({ expectation }) => reaches(expectation, "SHOULD") && !reaches(expectation, level),
  );
  const kept = shoulds.filter(({ expectation, verdict }) => met(expectation, verdict) === "YES");
  return factsOf(
    ["Why", report.reason],
    ["Server", source.label, identityOf(source)],
    ["Against", against.label, identityOf(against)],
    [
      "Counted",
      joined(
        ", on ",
        level === "SHALL" ? "SHALL" : "SHALL and SHOULD",
        scope === "ALL" ? "every resource required" : "the resources that the server lists",
      ),
      shoulds.length > 0 ? `--level should adds ${shoulds.length}, with ${kept.length} met` : "",
    ],
  );
}

function assumptions({ counted }: Checked): Section[] {
  const assumed = counted.filter((item) => item.assumed);
  return section("Assumed expectations", assumed.length, {
    weight: WEIGHTS.trivia,
    body: { entries: named(assumed, "whole") },
    brief: { entries: named(assumed, "brief") },
  });
}

function resources({ report, counted }: Checked, all: boolean): Section[] {
  const byType = groupBy(counted, ({ resource }) => resource);
  const judged = report.resources.flatMap((resource) => {
    const items = byType.get(resource.type);
    return items ? { ...resource, tally: `${having(items, "YES").length} of ${items.length}` } : [];
  });
  const rows = judged.map(({ type, expectation, listed, tally, verdict }) => [
    type,
    spelt(expectation),
    listed ? "yes" : "no",
    tally,
    toned(verdict),
  ]);
  const entries = (["NO", "UNKNOWN", "YES"] as const).flatMap((wanted): Entry[] => {
    const types = judged.filter(({ verdict }) => verdict === wanted).map(({ type }) => type);
    const tag = toned(wanted, OUTCOMES[wanted]);
    return types.length > 0 ? [{ tag, title: listOf(types), count: types.length }] : [];
  });
  return section("Resources", rows.length, {
    weight: WEIGHTS.background,
    body: all ? { head: ["Type", "Expected", "Listed", "Met", "Verdict"], rows } : { entries },
  });
}
