import type { LogEntry } from "../../../domain/event.ts";
import { type Message, type Severity, SHOWN, type Story } from "../message.ts";
import { ACTIVITY_PAGE } from "./pages.ts";

/** One chat message for any number of single servers. It keeps only those that it will show. */
export interface Summary {
  /** `label` is the word that the entry is counted under. */
  add(entry: LogEntry, label: string, message: Message): void;
  stories(): Story[];
}

interface Item {
  readonly cursor: number;
  readonly message: Message;
}

const WORST_FIRST: readonly Severity[] = ["critical", "error", "warning", "info"];

export function createSummary(): Summary {
  const counts = new Map<string, number>();
  let shown: Item[] = [];
  let total = 0;

  function write(worst: Message): Message {
    if (total === 1) return worst;
    const lines = [...shown]
      .sort((a, b) => a.cursor - b.cursor)
      .map(({ message }) => [message.title, ...message.lines, message.note ?? ""].join(" "));
    if (total > shown.length) lines.push(`and ${total - shown.length} more`);
    const tally = [...counts].map(([label, count]) => `${count} ${label}`).join(", ");
    const title = `${total} events: ${tally}`;
    return { severity: worst.severity, title, lines, page: ACTIVITY_PAGE };
  }

  return {
    add({ cursor }, label, message) {
      total++;
      counts.set(label, (counts.get(label) ?? 0) + 1);
      // Bad news is kept first, so that an import cannot hide it.
      shown = [...shown, { cursor, message }].sort((a, b) => rankOf(a) - rankOf(b)).slice(0, SHOWN);
    },
    stories: () =>
      shown.slice(0, 1).map(({ cursor, message }) => ({ cursor, write: () => write(message) })),
  };
}

function rankOf({ message }: Item): number {
  return WORST_FIRST.indexOf(message.severity);
}
