/** Shares a number of lines among sections. It counts lines as printed, so no input can exceed it. */

import type { Form, Layout } from "./form.ts";
import type { Block, Section } from "./report.ts";
import { andMore, type Limits, shortened } from "./shorten.ts";

/** Tried in turn on a section that has no room for its body, before rows are left out. */
const EVER_SHORTER: readonly Limits[] = [
  { list: 600, details: 5 },
  { list: 250, details: 3 },
  { list: 115, details: 2 },
];

export const linesOf = ({ head, rows }: Layout): string[] => [...head, ...rows.flat()];

export interface Fitted {
  /** The lines under each section's heading. */
  readonly bodies: ReadonlyMap<Section, readonly string[]>;
  readonly isWhole: boolean;
}

export function fit(sections: readonly Section[], form: Form, room: number): Fitted {
  const bodies = new Map<Section, readonly string[]>();
  const waiting = sections
    .map((section) => ({ section, whole: linesOf(form.layOut(firstRows(section.body, room + 1))) }))
    .sort((a, b) => a.section.weight - b.section.weight);
  // Each is sure of enough to say how much it leaves out.
  const least = form.remark(andMore(0)).length;
  let free = room - least * sections.length;
  let isWhole = true;

  // Those that need less than their share go first, and then the lightest: what one leaves over goes
  // to those that matter more.
  while (waiting.length > 0) {
    const total = waiting.reduce((sum, { section }) => sum + section.weight, 0);
    const shareOf = ({ weight }: Section): number => least + Math.floor((free * weight) / total);
    const modest = waiting.findIndex(({ section, whole }) => whole.length <= shareOf(section));
    for (const { section, whole } of waiting.splice(Math.max(0, modest), 1)) {
      const lines = modest >= 0 ? whole : within(shareOf(section), section, form);
      bodies.set(section, lines);
      free -= lines.length - least;
    }
    isWhole &&= modest >= 0;
  }
  return { bodies, isWhole };
}

function within(room: number, { body, brief = body }: Section, form: Form): string[] {
  let layout: Layout = { head: [], rows: [] };
  for (const limits of EVER_SHORTER) {
    layout = form.layOut(shortened(firstRows(brief, room + 1), limits));
    const lines = linesOf(layout);
    if (lines.length <= room) return lines;
  }
  const counts = countsOf(brief);
  for (let shown = layout.rows.length - 1; ; shown--) {
    const rest = counts.slice(shown).reduce((sum, count) => sum + count, 0);
    if (shown <= 0) return form.remark(`… ${rest} not shown`);
    const kept = linesOf({ ...layout, rows: layout.rows.slice(0, shown) });
    const lines = [...kept, ...form.remark(andMore(rest))];
    if (lines.length <= room) return lines;
  }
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
