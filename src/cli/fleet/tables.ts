import { print } from "../terminal/output.ts";
import { screenOf } from "../terminal/screen.ts";
import { type Cell, type Table, tableLines, textOf } from "../terminal/table.ts";
import { safe } from "../terminal/text.ts";

export type Format = "text" | "json" | "markdown";

export function printTable(table: Required<Table>, format: Format): void {
  const lines = format === "markdown" ? markdownLines(table) : tableLines(table, screenOf());
  print(lines.join("\n"));
}

function markdownLines({ head, rows }: Required<Table>): string[] {
  const escaped = (cell: Cell) => safe(textOf(cell)).replace(/[\\`*_[\]<>|&~$@:]/g, "\\$&");
  const line = (cells: readonly Cell[]) => `| ${cells.map(escaped).join(" | ")} |`;
  return [line(head), `|${"---|".repeat(head.length)}`, ...rows.map(line)];
}
