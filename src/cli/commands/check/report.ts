import { forbids } from "../../../analysis/check/strength.ts";
import type { Verdict } from "../../../capability/answer.ts";
import { groupBy } from "../../../capability/memo.ts";
import { identityOf } from "../../reports/describe.ts";
import {
  type Block,
  type Entry,
  joined,
  type Report,
  section,
  toned,
} from "../../reports/report.ts";
import { counted as countOf } from "../../terminal/text.ts";
import type { Checked } from "./result.ts";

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

/** A type that is not listed takes one entry, and so do items with one reason. */
function entriesOf(items: Checked["counted"]): Entry[] {
  const absent = new Set(
    items
      .filter(({ capability, resource, verdict }) => capability === resource && verdict === "NO")
      .map(({ resource }) => resource),
  );
  const groups = groupBy(items, ({ resource, expectation, reason }) =>
    absent.has(resource) ? resource : `${expectation} ${reason}`,
  );
  return [...groups.values()].flatMap((group) => {
    const lead = group.find(({ capability, resource }) => capability === resource) ?? group[0];
    if (!lead) return [];
    const { resource, expectation, met, reason } = lead;
    const tag = toned(met, expectation.replace("_", " "));
    if (absent.has(resource)) {
      return { tag, title: `${resource} is not listed (${countOf(group.length, "requirement")})` };
    }
    const title = group.map(({ capability }) => capability).join(", ");
    // A URL is long enough once.
    const detail = title.includes("://")
      ? reason.replace(` ${title.replace(/^\w+:/, "")} `, " ")
      : reason;
    return { tag, title, detail: joined(" ", forbids(expectation) && "It is forbidden.", detail) };
  });
}
