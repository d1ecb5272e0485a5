import type { Severity } from "../../analysis/compare/difference.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Tone } from "../terminal/screen.ts";
import type { Cell, Table } from "../terminal/table.ts";

/** What a report says, apart from its form. Its texts are raw: each form makes them safe. */
export interface Report {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly heading: string }
  | { readonly paragraph: Cell }
  | { readonly facts: readonly Fact[] }
  | { readonly table: Table }
  | { readonly entries: readonly Entry[] };

/** A name and its values, one on a line. A fact with none is left out. */
export type Fact = readonly [name: string, ...values: (string | undefined)[]];

export interface Entry {
  readonly tag: Cell;
  readonly title: string;
  readonly detail?: string;
}

const TONES: Record<Verdict | Severity, Tone> = {
  YES: "green",
  NO: "red",
  UNKNOWN: "yellow",
  ERROR: "red",
  WARNING: "yellow",
  INFO: "dim",
};

/** Text in the colour of a verdict or a severity. */
export const toned = (word: Verdict | Severity, text: string = word): Cell => ({
  text,
  tone: TONES[word],
});

export const valuesOf = ([, ...values]: Fact): string[] => values.flatMap((value) => value || []);

/** The blocks under a heading, or nothing if there is nothing to count. */
export function section(heading: string, count: number, ...blocks: Block[]): Block[] {
  return count > 0 ? [{ heading: `${heading} (${count})` }, ...blocks] : [];
}

/** The parts that are there. */
export const joined = (separator: string, ...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(separator);
