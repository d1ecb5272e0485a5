import { LRUCache } from "lru-cache";
import { InputError } from "../../domain/errors.ts";
import type { LogEntry } from "../../domain/event.ts";
import { createPause } from "../../domain/pause.ts";
import { readEvents } from "../../store/events.ts";
import type { Store } from "../../store/store.ts";
import type { Ledger } from "../state/ledger.ts";

/** The store's log, for readers that each go at their own pace. Nothing is queued for any of them. */
export interface EventLog {
  /** The cursor of the newest event. */
  readonly head: number;
  /** The cursor of the newest event that has been deleted. */
  readonly pruned: number;
  /** How many readers are waiting for the next event. */
  readonly waiting: number;
  /** Reads a client's cursor, and refuses one that the log cannot go on from. */
  resolveCursor(cursor: string): Promise<number>;
  /** The next events and notices; at least one if `after` is not the head. */
  read(after: number): Promise<readonly LogEntry[]>;
  /** Resolves when there is an event past `after`, or the signal is aborted. */
  grown(after: number, signal: AbortSignal): Promise<void>;
}

/** Stands before the oldest event that is kept, so it never expires. */
export const START = "0";

const PAGE = 200;

export function createEventLog(store: Store, ledger: Ledger): EventLog {
  const waiters = new Set<() => void>();
  // Readers that are level share one query.
  const pages = new LRUCache<number, Promise<LogEntry[]>>({ max: 16 });
  const pause = createPause();
  let announced = 0;

  ledger.onUpdate(() => {
    if (ledger.counters.last_event === announced) return;
    announced = ledger.counters.last_event;
    for (const wake of [...waiters]) wake();
  });

  async function read(after: number): Promise<readonly LogEntry[]> {
    if (after >= ledger.counters.last_event) return [];
    // SQLite answers at once, so a reader that is far behind would hold the event loop.
    if (ledger.counters.last_event - after > PAGE) await pause();
    const before = ledger.counters.last_event + 1;
    if (after < ledger.counters.pruned_event) throw expiredCursor();
    const page =
      pages.get(after) ?? store.read((db) => readEvents(db, { after, before, limit: PAGE }));
    pages.set(after, page);
    const events = await page.catch((error) => {
      pages.delete(after);
      throw error;
    });
    if (events[0]?.cursor !== after + 1) throw expiredCursor();
    return events;
  }

  return {
    get head() {
      return ledger.counters.last_event;
    },
    get pruned() {
      return ledger.counters.pruned_event;
    },
    get waiting() {
      return waiters.size;
    },
    read,
    async resolveCursor(text) {
      if (!/^\d{1,15}$/.test(text)) {
        throw new InputError(
          "That is no event cursor. Give the `cursor` of an event that you received.",
        );
      }
      if (text === START) return ledger.counters.pruned_event;
      const cursor = Number(text);
      // Another node may have handed it out a moment ago.
      if (cursor > ledger.counters.last_event) await ledger.catchUp();
      if (cursor > ledger.counters.last_event) {
        const message =
          "The cursor is past the end of the log, so it comes from another database. Query the current state, then subscribe without `after`.";
        throw new InputError(message, "CURSOR_UNKNOWN");
      }
      if (cursor < ledger.counters.pruned_event) throw expiredCursor();
      return cursor;
    },
    grown: (after, signal) =>
      new Promise((resolve) => {
        if (ledger.counters.last_event > after || signal.aborted) return resolve();
        const wake = (): void => {
          waiters.delete(wake);
          signal.removeEventListener("abort", wake);
          resolve();
        };
        waiters.add(wake);
        signal.addEventListener("abort", wake);
      }),
  };
}

export function expiredCursor(): InputError {
  const message =
    "The cursor is older than the log's retention, and events since have been deleted. Query the current state, then subscribe without `after`.";
  return new InputError(message, "CURSOR_EXPIRED");
}
