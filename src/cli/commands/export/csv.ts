import { safe } from "../../terminal/text.ts";

/** Also after a semicolon, where a spreadsheet in some locales begins a new cell. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** RFC 4180. Each cell is one line that a spreadsheet takes for text. */
export function csvOf(rows: readonly (readonly (string | null | undefined)[])[]): string {
  return rows.map((cells) => `${cells.map((cell) => cellOf(cell ?? "")).join(",")}\r\n`).join("");
}

function cellOf(value: string): string {
  const text = safe(value).replace(FORMULA_START, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
