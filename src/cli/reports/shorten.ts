import { textOf, toneOf } from "../terminal/table.ts";
import type { Block, Entry, Fact, Names, Phrase } from "./report.ts";

export interface Limits {
  /** The characters of a list. */
  readonly list: number;
  /** The details of an entry. */
  readonly details: number;
}

const MOST_CHARACTERS = 400;

/** The same rows, each of a bounded size. */
export function shortened(block: Block, limits: Limits): Block {
  const cut = (phrase: Phrase): Phrase => shortPhrase(phrase, limits.list);
  if ("paragraph" in block) return { paragraph: cut(block.paragraph) };
  if ("rows" in block) return { ...block, rows: block.rows.map((row) => row.map(cut)) };
  if ("facts" in block) {
    return { facts: block.facts.map(([name, ...values]): Fact => [name, ...values.map(cut)]) };
  }
  return {
    entries: block.entries.map(
      ({ tag, title, details = [], count }): Entry => ({
        tag: cut(tag),
        title: cut(title),
        details: firstOf(details, limits.details).map(cut),
        count,
      }),
    ),
  };
}

export const andMore = (count: number): string => `… and ${count} more`;

function firstOf(details: readonly Phrase[], most: number): readonly Phrase[] {
  if (details.length <= most + 1) return details;
  return [...details.slice(0, most), { text: andMore(details.length - most), tone: "dim" }];
}

function shortPhrase(phrase: Phrase, room: number): Phrase {
  if (typeof phrase === "object" && "names" in phrase) return shortList(phrase, room);
  return { text: clipped(textOf(phrase)), tone: toneOf(phrase) };
}

function shortList({ text, lead, names }: Names, room: number): string {
  if (text.length <= room) return text;
  let length = lead.length;
  const fitting = names.findIndex((name) => {
    length += name.length + ", ".length;
    return length > room;
  });
  const shown = names.slice(0, Math.max(1, fitting));
  const rest = names.length - shown.length;
  return clipped(lead + shown.join(", "), room) + (rest > 0 ? ` ${andMore(rest)}` : "");
}

function clipped(text: string, room = 0): string {
  const most = Math.max(room, MOST_CHARACTERS);
  // Half of a character would be no text at all.
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
