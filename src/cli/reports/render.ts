import { screenOf } from "../terminal/screen.ts";
import { MARKDOWN } from "./as-markdown.ts";
import { textForm } from "./as-text.ts";
import { fit, linesOf } from "./fit.ts";
import type { Form } from "./form.ts";
import { joined, type Report, type Section } from "./report.ts";

export type Prose = "text" | "markdown";

const MOST_LINES = 120;

/** A report in at most `MOST_LINES` lines, unless all of it is asked for. */
export function render(report: Report, format: Prose, all = false): string {
  const form = format === "markdown" ? MARKDOWN : textForm(screenOf());
  const page = (bodyOf: (section: Section) => readonly string[], last: string[]): string[] => [
    ...form.title(report.title),
    ...report.sections.flatMap((section, at) => [
      ...(at > 0 ? [""] : []),
      ...(section.heading ? form.heading(section.heading) : []),
      ...bodyOf(section),
    ]),
    ...last,
  ];
  if (all) return page(({ body }) => linesOf(form.layOut(body)), []).join("\n");

  const frame = page(() => [], closing(report, false, form));
  const { bodies, isWhole } = fit(report.sections, form, MOST_LINES - frame.length);
  return page((section) => bodies.get(section) ?? [], closing(report, isWhole, form)).join("\n");
}

function closing({ withheld }: Report, isWhole: boolean, form: Form): string[] {
  if (isWhole && !withheld) return [];
  const paragraph = joined(
    " ",
    !isWhole && "This report is shortened: … marks what is left out.",
    withheld && `It does not show ${withheld}.`,
    "Add --all to see everything.",
  );
  return ["", ...linesOf(form.layOut({ paragraph }))];
}
