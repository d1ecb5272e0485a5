/** What people are told, in no provider's markup. All of its text may quote a user or a server. */
export interface Message {
  readonly severity: Severity;
  readonly title: string;
  readonly lines: readonly string[];
  /** For a chat alone: what it will and will not hear of this from now on. */
  readonly note?: string;
  /** Where the trouble is, if on one host. */
  readonly host?: string;
  /** A route of the console. */
  readonly page: string;
}

export type Severity = "critical" | "error" | "warning" | "info";

/** One request that is owed: a message, or the start or end of an incident. It is stored as JSON. */
export interface Alert {
  /** Absent at the end of an incident. */
  readonly message?: Message;
  readonly incident?: string;
}

/** A message that is still being gathered. */
export interface Story {
  /** Of the entry that began it. */
  readonly cursor: number;
  write(): Message;
}

/** How many servers, changes or capabilities a message lists. */
export const SHOWN = 5;

const LONGEST_LINE = 400;
const MAX_LINES = 7;

/** The title and then the rest, each one line, and few and short enough for every provider. */
export function linesOf({ title, lines, note }: Message): [title: string, ...rest: string[]] {
  const rest = [...lines, note ?? ""].map(oneLine).filter(Boolean);
  return [oneLine(title), ...rest.slice(0, MAX_LINES)];
}

export function oneLine(text: string): string {
  return clip(text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, " ").trim(), LONGEST_LINE);
}

/** To at most `length` UTF-16 units, without splitting a character. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** Breaks what a chat would turn into a mention or a link, with a space of no width. */
export function inert(text: string): string {
  return text.replace(/@|\](?=\()|:(?=\/\/)|\bwww(?=\.)/gi, "$&\u200b");
}
