import type { VerdictCounts } from "../../../analysis/compatibility/counts.ts";
import { groupBy } from "../../../capability/memo.ts";
import type { NeedsReading } from "../../../needs/read.ts";
import { NOT_READ_YET } from "../../client/unread.ts";
import { percent } from "../../reports/percent.ts";
import {
  type Block,
  joined,
  type Report,
  type Section,
  section,
  toned,
  WEIGHTS,
} from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import { blockerSections, SHOWN_BLOCKERS } from "./blockers.ts";
import { namesOf } from "./lists.ts";
import { type Judged, totalOf } from "./result.ts";
import { SHOWN_SHAPES, shapeSections } from "./shapes.ts";

const FORMS: Record<NeedsReading["form"], string> = {
  list: "a list",
  har: "a HAR file",
  postman: "a Postman collection",
  http: "an .http file",
  "cds-hooks": "a CDS Hooks discovery document",
  "client-statement": "a client's CapabilityStatement",
};

const ROWS = [
  ["yes", toned("YES"), "declares all that the app needs"],
  ["no", toned("NO"), "lacks some of it"],
  ["unknown", toned("UNKNOWN"), "its statement cannot say"],
  ["unread", "Unread", "has no statement"],
] as const;

/** The share, the blockers, the shapes, and then what could not be judged. */
export function appReport(judged: Judged, all: boolean): Report {
  const { byServer, byOrganization, blockers, shapes, skipped } = judged;
  const shares = joined(
    " and ",
    shareOf(byServer, "server"),
    totalOf(byOrganization) > 0 && shareOf(byOrganization, "organization"),
  );
  const moreShapes = shapes.length - SHOWN_SHAPES;
  return {
    title: toned(judged.passed ? "YES" : "NO", `Runs on ${shares}`),
    sections: [
      { weight: WEIGHTS.lead, body: countsOf(judged) },
      { weight: WEIGHTS.lead, body: { paragraph: termsOf(judged) } },
      ...blockerSections(judged, all),
      ...shapeSections(judged, all),
      ...unreadSection(judged, all),
      ...(all ? needsSection(judged) : []),
      ...section(
        "Skipped",
        skipped.reduce((sum, { count }) => sum + count, 0),
        {
          weight: WEIGHTS.background,
          body: {
            entries: skipped.map(({ value, count }) => ({
              tag: String(count),
              title: value,
              count,
            })),
          },
        },
      ),
    ],
    withheld: joined(
      "; ",
      blockers.length > SHOWN_BLOCKERS && "more blockers",
      moreShapes > 0 && counted(moreShapes, "more shape"),
      "each need's counts",
    ),
  };
}

function shareOf(counts: VerdictCounts, what: string): string {
  const total = totalOf(counts);
  return `${counts.yes} of ${counted(total, what)} (${percent(counts.yes / total)})`;
}

function countsOf({ byServer, byOrganization }: Judged): Block {
  const columns = totalOf(byOrganization) > 0 ? [byServer, byOrganization] : [byServer];
  return {
    head: ["Verdict", ...["Servers", "Organizations"].slice(0, columns.length), "Meaning"],
    rows: ROWS.map(([key, name, meaning]) => [
      name,
      ...columns.map((counts) => String(counts[key])),
      meaning,
    ]),
  };
}

function termsOf({ needs, form, allowUnknown, minShare, passed, unreadServers }: Judged): string {
  const waiting = unreadServers.filter(({ error }) => error.code === NOT_READ_YET.code).length;
  return joined(
    " ",
    `The app has ${counted(needs.length, "need")}, read from ${FORMS[form]}.`,
    allowUnknown && "A need that a statement cannot settle counts as met.",
    minShare < 100 &&
      `The share ${passed ? "reaches" : "is under"} the ${minShare}% that is required.`,
    waiting > 0 &&
      `The service has yet to read ${counted(waiting, "server")}, so the share may rise. Ask again later.`,
  );
}

/** By code, since a message often names its server's host. */
function unreadSection({ unreadServers }: Judged, all: boolean): Section[] {
  const entries = [...groupBy(unreadServers, ({ error }) => error.code)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([code, servers]) => {
      const messages = [...new Set(servers.map(({ error }) => error.message))];
      return {
        tag: String(servers.length),
        title: `${code}${messages.length > 1 ? ", such as" : ""}: ${messages[0]}`,
        details: [namesOf(servers, all)],
        count: servers.length,
      };
    });
  return section("Unread", unreadServers.length, { weight: WEIGHTS.caveat, body: { entries } });
}

function needsSection({ needs }: Judged): Section[] {
  const rows = needs.map(({ capability, yes, no, unknown }) => [
    ...[yes, no, unknown].map(String),
    capability,
  ]);
  const body = { head: ["YES", "NO", "UNKNOWN", "Need"], rows };
  return section("Needs", needs.length, { weight: WEIGHTS.background, body });
}
