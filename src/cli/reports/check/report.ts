import type { Verdict } from "../../../capability/answer.ts";
import { forbids } from "../../../capability/check/strength.ts";
import { groupBy } from "../../../capability/memo.ts";
import { identityOf } from "../describe.ts";
import { type Block, type Entry, joined, type Report, section, toned } from "../report.ts";
import type { Checked } from "./run.ts";

const RESULTS: Record<Verdict, string> = {
  YES: "Passed",
  NO: "Failed",
  UNKNOWN: "Not passed, as the statement does not say enough",
};

export function checkReport(checked: Checked): Report {
  const { source, against, level, scope, report, counted, obstacles } = checked;
  const having = (verdict: Verdict) => counted.filter(({ met }) => met === verdict);
  const [kept, unmet, unknown] = [having("YES"), having("NO"), having("UNKNOWN")];
  const tally = joined(
    ", ",
    `${kept.length} of ${counted.length} requirements met`,
    unmet.length > 0 && `${unmet.length} not met`,
    unknown.length > 0 && `${unknown.length} unknown`,
  );
  return {
    title: "Conformance check",
    blocks: [
      {
        facts: [
          ["Server", source.label, identityOf(source)],
          ["Against", against.label, identityOf(against)],
          ["Level", level === "SHALL" ? "SHALL" : "SHALL and SHOULD"],
          [
            "Scope",
            scope === "ALL" ? "every resource required" : "the resources that the server lists",
          ],
        ],
      },
      ...resources(checked),
      ...section("Unknown", unknown.length, { entries: entriesOf(unknown) }),
      ...section("Not met", unmet.length, { entries: entriesOf(unmet) }),
      { heading: "Result" },
      ...obstacles.map((paragraph) => ({ paragraph })),
      { paragraph: toned(report.verdict, `${RESULTS[report.verdict]}: ${tally}.`) },
    ],
  };
}

function resources({ report, counted }: Checked): Block[] {
  const byType = groupBy(counted, ({ resource }) => resource);
  const rows = report.resources.flatMap(({ type, expectation, listed, verdict }) => {
    const items = byType.get(type);
    if (!items) return [];
    const kept = items.filter(({ met }) => met === "YES").length;
    return [
      [
        type,
        expectation.replace("_", " "),
        listed ? "yes" : "no",
        `${kept} of ${items.length}`,
        toned(verdict),
      ],
    ];
  });
  const head = ["Type", "Expected", "Listed", "Met", "Verdict"];
  return section("Resources", rows.length, { table: { head, rows } });
}

/** Items with one reason share an entry, as do all those of a type that is not listed. */
function entriesOf(items: Checked["counted"]): Entry[] {
  const groups = groupBy(items, ({ expectation, reason }) => `${expectation} ${reason}`);
  return [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map(({ expectation, met, reason }) => ({
      tag: toned(met, expectation.replace("_", " ")),
      title: group.map(({ capability }) => capability).join(", "),
      detail: joined(" ", forbids(expectation) && "It is forbidden.", reason),
    })),
  );
}
