import type { Screen } from "../terminal/screen.ts";
import { type Cell, linesByRow, textOf, toneOf } from "../terminal/table.ts";
import { wrap } from "../terminal/text.ts";
import type { Form, Layout } from "./form.ts";
import type { Block, Entry, Fact } from "./report.ts";

const INDENT = "  ";

export const textForm = (screen: Screen): Form => ({
  columns: screen.columns,
  title: (title) => painted({ text: textOf(title), tone: toneOf(title) ?? "bold" }, screen, ""),
  heading: (text) => painted({ text, tone: "bold" }, screen, ""),
  layOut: (block) => layOut(block, screen),
  remark: (text) => painted({ text, tone: "dim" }, screen, INDENT),
});

function layOut(block: Block, screen: Screen): Layout {
  if ("paragraph" in block) return { head: [], rows: [painted(block.paragraph, screen, INDENT)] };
  if ("rows" in block) {
    const rows = linesByRow(block, screen, INDENT);
    const legend = block.legend ? painted({ text: block.legend, tone: "dim" }, screen, INDENT) : [];
    return { head: [...legend, ...((block.head && rows.shift()) ?? [])], rows };
  }
  // One table for all, so that they line up.
  const groups = "facts" in block ? block.facts.map(rowsOfFact) : block.entries.map(rowsOfEntry);
  const lines = linesByRow({ rows: groups.flat() }, screen, INDENT).values();
  return { head: [], rows: groups.map((group) => group.flatMap(() => lines.next().value ?? [])) };
}

function rowsOfFact([name, ...values]: Fact): Cell[][] {
  return values.map((value, at) => [{ text: at ? "" : name, tone: "dim" }, value]);
}

function rowsOfEntry({ tag, title, details = [] }: Entry): Cell[][] {
  if (details.length === 0) return [[tag, title]];
  return [[tag, { text: textOf(title), tone: "bold" }], ...details.map((detail) => ["", detail])];
}

function painted(cell: Cell, screen: Screen, indent: string): string[] {
  const lines = wrap(textOf(cell), screen.columns - indent.length);
  return lines.map((line) => indent + screen.paint(toneOf(cell), line));
}
