/** Shares a number of lines among sections. It counts lines as printed, so no input can exceed it. */

import type { Form, Layout } from "./form.ts";
import type { Block, Section } from "./report.ts";
import { andMore, type Limits, shortened } from "./shorten.ts";

/** Tried in turn on a section that has no room for its body, before rows are left out. */
const EVER_SHORTER: readonly Limits[] = [
  { list: 330, details: 5 },
  { list: 190, details: 3 },
  { list: 115, details: 2 },
];

/** A row that is taller is better read as a summary, even where there is room. */
const TALLEST_ROW = 12;
const COLOUR = /\p{Cc}\[\d+m/gu;

export interface Fitted {
  /** What goes under the section's heading. */
  readonly lines: readonly string[];
  readonly height: number;
  readonly isWhole: boolean;
}

interface Claim {
  readonly section: Section;
  readonly weight: number;
  readonly whole: Fitted;
  /** The lines with which it would be printed whole. */
  readonly need: number;
}

export const linesOf = ({ head, rows }: Layout): string[] => [...head, ...rows.flat()];

export function fit(sections: readonly Section[], form: Form, room: number): Map<Section, Fitted> {
  const claims = sections.map((section) => claimOf(section, form, room));
  const fitted = new Map<Section, Fitted>();
  // Each is sure of enough to say how much it leaves out.
  const least = form.remark(andMore(0)).length;
  let free = room - least * sections.length;
  const heldBy = ({ section }: Claim): number => fitted.get(section)?.height ?? least;
  const grant = (claim: Claim, more: number): void => {
    const { section, whole, need } = claim;
    const share = heldBy(claim) + more;
    const given = need <= share ? whole : summaryOf(section, form, share);
    free -= given.height - heldBy(claim);
    // Shortening may have found nothing to cut.
    fitted.set(section, given.lines.join("\n") === whole.lines.join("\n") ? whole : given);
  };

  // Those that need less than their share go first, and then the lightest, so that what one does not
  // use goes to those that matter more.
  const waiting = claims.toSorted((a, b) => a.weight - b.weight);
  while (waiting.length > 0) {
    const perWeight = free / waiting.reduce((sum, { weight }) => sum + weight, 0);
    const modest = waiting.findIndex(({ need, weight }) => need - least <= weight * perWeight);
    for (const claim of waiting.splice(Math.max(0, modest), 1))
      grant(claim, Math.floor(claim.weight * perWeight));
  }
  // Summaries may leave lines over. A section can double with them, but not fill the page with trivia.
  for (const claim of claims.toSorted((a, b) => b.weight - a.weight))
    grant(claim, Math.min(free, heldBy(claim)));
  return fitted;
}

function claimOf(section: Section, form: Form, room: number): Claim {
  const layout = form.layOut(firstRows(section.body, room + 1));
  const lines = linesOf(layout);
  const whole = { lines, height: heightOf(lines, form), isWhole: true };
  const isReadable = layout.rows.every((row) => heightOf(row, form) <= TALLEST_ROW);
  return { section, weight: section.weight, whole, need: isReadable ? whole.height : Infinity };
}

function summaryOf({ body, brief = body }: Section, form: Form, room: number): Fitted {
  const measured = (lines: string[]): Fitted => ({
    lines,
    height: heightOf(lines, form),
    isWhole: false,
  });
  let layout: Layout = { head: [], rows: [] };
  for (const limits of EVER_SHORTER) {
    layout = form.layOut(shortened(firstRows(brief, room + 1), limits));
    const summary = measured(linesOf(layout));
    if (summary.height <= room) return summary;
  }
  const counts = countsOf(brief);
  const countFrom = (row: number): number =>
    counts.slice(row).reduce((sum, count) => sum + count, 0);
  for (let shown = layout.rows.length - 1; shown > 0; shown--) {
    const kept = linesOf({ ...layout, rows: layout.rows.slice(0, shown) });
    const start = measured([...kept, ...form.remark(andMore(countFrom(shown)))]);
    if (start.height <= room) return start;
  }
  return measured(form.remark(`… ${countFrom(0)} not shown`));
}

/** A line that is too long for the page counts as the lines that a reader would see. */
function heightOf(lines: readonly string[], { columns }: Form): number {
  const folded = (line: string): number =>
    line.length <= columns ? 1 : Math.ceil(line.replace(COLOUR, "").length / columns);
  return lines.reduce((sum, line) => sum + folded(line), 0);
}

/** A row takes a line at least, so there is no need to lay out more rows than there are lines. */
function firstRows(block: Block, count: number): Block {
  if ("entries" in block) return { entries: block.entries.slice(0, count) };
  return "rows" in block ? { ...block, rows: block.rows.slice(0, count) } : block;
}

function countsOf(block: Block): number[] {
  if ("paragraph" in block) return [1];
  if ("entries" in block) return block.entries.map(({ count = 1 }) => count);
  return ("rows" in block ? block.rows : block.facts).map(() => 1);
}
