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
      ...headingOf(section, form),
      ...bodyOf(section),
    ]),
    ...last,
  ];
  if (all) return page(({ body }) => linesOf(form.layOut(body)), []).join("\n");

  const frame = page(() => [], closing(report, report.sections, form));
  const fitted = fit(report.sections, form, MOST_LINES - frame.length);
  const cut = report.sections.filter((section) => !fitted.get(section)?.isWhole);
  return page((section) => fitted.get(section)?.lines ?? [], closing(report, cut, form)).join("\n");
}

function headingOf({ heading, count }: Section, form: Form): string[] {
  if (!heading) return [];
  return form.heading(count === undefined ? heading : `${heading} (${count})`);
}

function closing({ withheld }: Report, cut: readonly Section[], form: Form): string[] {
  const places = cut.map(({ heading = "the summary" }) => heading).join(", ");
  const leftOut = joined("; ", places && `details of ${places}`, withheld);
  if (!leftOut) return [];
  const paragraph = `Left out: ${leftOut}. Add --all to see everything.`;
  return ["", ...linesOf(form.layOut({ paragraph }))];
}
