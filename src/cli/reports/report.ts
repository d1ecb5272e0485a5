import type { Severity } from "../../analysis/compare/difference.ts";
import type { Verdict } from "../../capability/answer.ts";
import type { Tone } from "../terminal/screen.ts";
import { type Cell, textOf } from "../terminal/table.ts";

/** What a report says, apart from its form. Its texts are raw: each form makes them safe. */
export interface Report {
  /** The answer. It is never shortened, so a name in it must be. */
  readonly title: Cell;
  readonly sections: readonly Section[];
  /** What `--all` would add, however much room there is. */
  readonly withheld?: string;
}

export interface Section {
  readonly heading?: string;
  readonly count?: number;
  /** Its claim on the lines, against the other sections, when there are too few for all. */
  readonly weight: number;
  /** The rows that matter most come first, as the last may be left out. */
  readonly body: Block;
  /** A summary, for when there is no room for the body. */
  readonly brief?: Block;
}

export const WEIGHTS = { lead: 100, answer: 12, caveat: 4, background: 2, trivia: 1 } as const;

export type Block =
  | { readonly paragraph: Phrase }
  | { readonly facts: readonly Fact[] }
  | { readonly entries: readonly Entry[] }
  | {
      readonly head?: readonly string[];
      readonly rows: readonly (readonly Phrase[])[];
      readonly legend?: string;
    };

export type Phrase = Cell | Names;

/** A list, which is shortened by whole names. */
export interface Names {
  readonly text: string;
  readonly lead: string;
  readonly names: readonly string[];
}

/** A name and its values, one on a line. */
export type Fact = readonly [name: string, ...values: Phrase[]];

export interface Entry {
  readonly tag: Cell;
  readonly title: Phrase;
  readonly details?: readonly Phrase[];
  /** How many of the things that the heading counts it stands for, if not one. */
  readonly count?: number;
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

export const listOf = (names: readonly string[] = [], lead = ""): Names => ({
  text: lead + names.join(", "),
  lead,
  names,
});

/** The facts that have a value. */
export function factsOf(...facts: [name: string, ...values: (Phrase | undefined)[]][]): Block {
  return {
    facts: facts.flatMap(([name, ...values]): Fact[] => {
      const given = values.flatMap((value) => (value && textOf(value) ? value : []));
      return given.length > 0 ? [[name, ...given]] : [];
    }),
  };
}

/** A section with a count in its heading, or none if there is nothing to count. */
export function section(heading: string, count: number, rest: Section): Section[] {
  return count > 0 ? [{ heading, count, ...rest }] : [];
}

/** The parts that are there. */
export const joined = (separator: string, ...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(separator);
