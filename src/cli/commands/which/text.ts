import { snippet } from "../../../statement/errors.ts";
import {
  type Block,
  type Entry,
  type Report,
  type Section,
  section,
  toned,
  WEIGHTS,
} from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import type { Reason, WhichReport } from "./report.ts";

const MOST_REASONS = 5;
const MOST_NAMES = 5;
const HEADINGS = { lacking: "Lacking", unknown: "Unknown", unreadable: "Unreadable" } as const;

/** The counts, the servers that match, and why the others do not. */
export function textOf(report: WhichReport, all: boolean): Report {
  const { counts, matching } = report;
  const rows = matching.map(({ name, baseUrl }) => [name, baseUrl ?? "(a file)"]);
  const outcomes = Object.keys(HEADINGS) as (keyof typeof HEADINGS)[];
  const reasons = outcomes.flatMap((outcome) => report.reasons[outcome]);
  const isCut =
    outcomes.some((outcome) => report.reasons[outcome].length > MOST_REASONS) ||
    reasons.some(({ servers }) => servers.length > MOST_NAMES);
  return {
    title: `Matching: ${counts.matching} of ${counted(counts.servers, "server")}`,
    sections: [
      { weight: WEIGHTS.lead, body: countsOf(report) },
      ...section("Matching", counts.matching, {
        weight: WEIGHTS.answer,
        body: { head: ["Server", "Base URL"], rows },
      }),
      ...outcomes.flatMap((outcome) => whyNot(report, outcome, all)),
      ...(isCut && !all ? [remark("Give --all for every reason and every name.")] : []),
    ],
  };
}

const remark = (paragraph: string): Section => ({ weight: WEIGHTS.trivia, body: { paragraph } });

function countsOf({ counts, causes }: WhichReport): Block {
  const byCause = Object.entries(causes).map(([code, count]) => `${count} ${code}`);
  const rows = [
    [toned("YES", "Matching"), String(counts.matching), ""],
    ["Lacking", String(counts.lacking), ""],
    ["Unknown", String(counts.unknown), counts.unknown > 0 ? "the statement cannot say" : ""],
    ["Unreadable", String(counts.unreadable), byCause.join(", ")],
  ];
  const why = counts.unknown + counts.unreadable > 0 ? "Why" : "";
  return { head: ["Outcome", "Count", why], rows };
}

function whyNot(report: WhichReport, outcome: keyof typeof HEADINGS, all: boolean): Section[] {
  const byId = new Map(report[outcome].map((server) => [server.id, server]));
  const entryOf = ({ capability, code, reason, servers }: Reason): Entry => {
    const shown = all ? servers : servers.slice(0, MOST_NAMES);
    const names = shown.map((id) => snippet(byId.get(id)?.name ?? id, 80)).join(", ");
    const more = servers.length - shown.length;
    const isExample = code && servers.some((id) => byId.get(id)?.error?.message !== reason);
    return {
      tag: String(servers.length),
      title: `${capability ?? code}${isExample ? ", such as" : ""}: ${reason}`,
      details: [more > 0 ? `${names} and ${more} more` : names],
    };
  };
  const reasons = report.reasons[outcome];
  const shown = all ? reasons : reasons.slice(0, MOST_REASONS);
  const left = reasons.slice(shown.length);
  const others = new Set(left.flatMap(({ servers }) => servers)).size;
  const rest = `And ${counted(left.length, "more reason")}, of ${counted(others, "server")}.`;
  return [
    ...section(HEADINGS[outcome], report.counts[outcome], {
      weight: WEIGHTS.caveat,
      body: { entries: shown.map(entryOf) },
    }),
    ...(left.length > 0 ? [remark(rest)] : []),
  ];
}
