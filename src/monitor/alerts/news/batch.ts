import type { LogEntry } from "../../../domain/event.ts";
import type { Message, Story } from "../message.ts";
import type { Memory } from "./memory.ts";
import type { Summary } from "./summary.ts";

/** The news of one gathering. Messages are written at its end, when their counts are known. */
export interface Batch {
  readonly memory: Memory;
  /** For a chat: the starts and ends of outages. */
  readonly outages: Story[];
  /** For a chat: single servers. */
  readonly summary: Summary;
  /** For a pager: how each new incident is described. */
  readonly incidents: Map<string, () => Message>;
  /** Grows with each entry that adds to the news. */
  size: number;
}

/** The entry's time tells it from one with the same cursor in another database. */
export function incidentOf({ at, cursor }: LogEntry): string {
  return `${at}-${cursor}`;
}
