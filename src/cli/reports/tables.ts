import { print } from "../terminal/output.ts";
import { screenOf } from "../terminal/screen.ts";
import { type Table, tableLines } from "../terminal/table.ts";
import { MARKDOWN } from "./as-markdown.ts";
import { linesOf } from "./fit.ts";

export type Format = "text" | "json" | "markdown";

export function printTable(table: Table, format: Format): void {
  const lines =
    format === "markdown" ? linesOf(MARKDOWN.layOut(table)) : tableLines(table, screenOf());
  print(lines.join("\n"));
}
