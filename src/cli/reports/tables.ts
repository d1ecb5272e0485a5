import { print } from "../terminal/output.ts";
import { screenOf } from "../terminal/screen.ts";
import { type Table, tableLines } from "../terminal/table.ts";
import { linesOf } from "./as-markdown.ts";

export type Format = "text" | "json" | "markdown";

export function printTable(table: Table, format: Format): void {
  print((format === "markdown" ? linesOf({ table }) : tableLines(table, screenOf())).join("\n"));
}
