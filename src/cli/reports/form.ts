import type { Cell } from "../terminal/table.ts";
import type { Block } from "./report.ts";

/** Turns the pieces of a report into lines that are safe to print. */
export interface Form {
  /** The characters of a line that a reader sees without its folding. */
  readonly columns: number;
  title(title: Cell): string[];
  heading(heading: string): string[];
  layOut(block: Block): Layout;
  /** Our own words, after a block. */
  remark(text: string): string[];
}

export interface Layout {
  /** The lines that mean nothing without a row. */
  readonly head: readonly string[];
  /** The lines of each row, fact or entry. */
  readonly rows: readonly (readonly string[])[];
}
