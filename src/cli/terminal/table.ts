import type { Screen, Tone } from "./screen.ts";
import { fitsAsItIs, safe, widthOf, wrap } from "./text.ts";

export type Cell = string | { readonly text: string; readonly tone?: Tone };

export interface Table {
  readonly head?: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const GAP = "  ";
const NARROWEST = 8;

export const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);
export const toneOf = (cell: Cell): Tone | undefined =>
  typeof cell === "string" ? undefined : cell.tone;

/** Aligned lines that fit the screen: the widest columns wrap. Every cell is made safe. */
export function tableLines(table: Table, screen: Screen, indent = ""): string[] {
  return linesByRow(table, screen, indent).flat();
}

/** As `tableLines`, for each row by itself. The head is the first. */
export function linesByRow({ head, rows }: Table, screen: Screen, indent: string): string[][] {
  const all = head ? [head.map((text): Cell => ({ text, tone: "dim" })), ...rows] : rows;
  const widths = fit(all, screen.columns - indent.length);
  return all.map((row) => {
    if (row.every((cell, column) => fitsAsItIs(textOf(cell), widths[column] ?? 0))) {
      const parts = row.map((cell, column) => {
        const text = textOf(cell);
        return screen.paint(toneOf(cell), text) + " ".repeat((widths[column] ?? 0) - text.length);
      });
      return [(indent + parts.join(GAP)).trimEnd()];
    }
    const cells = row.map((cell, column) => {
      const width = widths[column] ?? 0;
      const lines = wrap(textOf(cell), width);
      // A long word may overhang in the last column, where it pushes nothing aside.
      const isLast = column === row.length - 1;
      return { width, tone: toneOf(cell), lines: isLast ? lines : breakWords(lines, width) };
    });
    const height = Math.max(...cells.map(({ lines }) => lines.length));
    return Array.from({ length: height }, (_, index) => {
      const parts = cells.map(({ lines, tone, width }) => {
        const text = lines[index] ?? "";
        return screen.paint(tone, text) + " ".repeat(Math.max(0, width - widthOf(text)));
      });
      return (indent + parts.join(GAP)).trimEnd();
    });
  });
}

function fit(rows: Table["rows"], room: number): number[] {
  const wanted: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      wanted[column] = Math.max(wanted[column] ?? 0, widthOf(safe(textOf(cell))));
    });
  }
  const total = (cap: number): number =>
    wanted.reduce((sum, width) => sum + Math.min(width, cap) + GAP.length, -GAP.length);
  let cap = room;
  while (cap > NARROWEST && total(cap) > room) cap--;
  return wanted.map((width) => Math.min(width, cap));
}

function breakWords(lines: string[], width: number): string[] {
  return lines.flatMap((line) => {
    if (widthOf(line) <= width) return line;
    const pieces: string[] = [];
    let piece = "";
    // After punctuation if there is any, else anywhere.
    for (const part of line.split(/(?<=[/?&=.:,|])/)) {
      for (const unit of widthOf(part) > width ? [...part] : [part]) {
        if (widthOf(piece + unit) > width) {
          pieces.push(piece);
          piece = "";
        }
        piece += unit;
      }
    }
    return [...pieces, piece];
  });
}
