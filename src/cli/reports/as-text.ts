import { type Screen, screenOf } from "../terminal/screen.ts";
import { type Cell, tableLines, textOf, toneOf } from "../terminal/table.ts";
import { wrap } from "../terminal/text.ts";
import { type Block, type Entry, type Report, valuesOf } from "./report.ts";

const INDENT = "  ";

export function asText({ title, blocks }: Report, screen: Screen = screenOf()): string {
  const all: Block[] = [{ heading: title }, ...blocks];
  return all
    .map((block) => linesOf(block, screen).join("\n") + ("heading" in block ? "\n" : "\n\n"))
    .join("")
    .trimEnd();
}

function linesOf(block: Block, screen: Screen): string[] {
  if ("heading" in block) return painted({ text: block.heading, tone: "bold" }, screen, "");
  if ("paragraph" in block) return painted(block.paragraph, screen, INDENT);
  if ("table" in block) return tableLines(block.table, screen, INDENT);
  const rows =
    "entries" in block
      ? block.entries.flatMap(rowsOf)
      : block.facts.flatMap((fact) =>
          valuesOf(fact).map((value, at): Cell[] => [
            { text: at ? "" : fact[0], tone: "dim" },
            value,
          ]),
        );
  return tableLines({ rows }, screen, INDENT);
}

function rowsOf({ tag, title, detail }: Entry): Cell[][] {
  return detail
    ? [
        [tag, { text: title, tone: "bold" }],
        ["", detail],
      ]
    : [[tag, title]];
}

function painted(cell: Cell, screen: Screen, indent: string): string[] {
  const lines = wrap(textOf(cell), screen.columns - indent.length);
  return lines.map((line) => indent + screen.paint(toneOf(cell), line));
}
