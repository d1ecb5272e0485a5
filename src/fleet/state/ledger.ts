import { saveBatch } from "../../store/batch.ts";
import { type Changes, type Known, readChanges } from "../../store/changes.ts";
import { readHistories } from "../../store/servers.ts";
import type { Store } from "../../store/store.ts";
import type { Counters, Db } from "../../store/tables.ts";
import { Draft } from "./draft.ts";
import type { ServerChange, View } from "./view.ts";

interface Update {
  readonly servers: readonly ServerChange[];
  /** As JSON, by id. */
  readonly definitions: ReadonlyMap<string, string>;
  /** Whether this process made the change. */
  readonly own: boolean;
}

/** The one way to change the fleet: decide, commit, and only then show it in the view. */
export interface Ledger {
  readonly counters: Counters;
  /**
   * Runs `decide` against the newest state, and resolves once its changes are durable. It may
   * throw to refuse, but only before it has changed the draft. With `patient`, the commit waits a
   * moment for others to share it.
   */
  commit<T>(decide: (draft: Draft) => T, options?: { patient?: boolean }): Promise<T>;
  /** Brings the view up to what the store holds. */
  catchUp(): Promise<void>;
  /** Lets `finish` add what follows from the decisions of each commit. */
  beforeWrite(finish: (draft: Draft) => void): void;
  onUpdate(listener: (update: Update) => void): void;
  /** Resolves when all that was asked for is written. */
  drain(): Promise<void>;
}

interface Request {
  /** Decides, and returns what tells the caller once the commit is through. */
  decide(draft: Draft): () => void;
  reject(error: unknown): void;
}

const PATIENCE_MS = 15;

export function createLedger(store: Store, view: View): Ledger {
  const listeners: ((update: Update) => void)[] = [];
  const finishers: ((draft: Draft) => void)[] = [];
  let counters: Counters = { change: -1, last_key: 0, last_event: 0, pruned_event: 0 };
  let waiting: Request[] = [];
  let timer: NodeJS.Timeout | undefined;
  let turn = Promise.resolve();

  const known = (): Known => ({ change: counters.change, hasShape: (id) => view.shapes.has(id) });

  /** Commits and catch-ups take turns, so that the view moves forward in the store's order. */
  function inTurn(work: () => Promise<void>): Promise<void> {
    const done = turn.then(work);
    turn = done.catch(() => {});
    return done;
  }

  function show(changes: Changes, own: boolean): void {
    const isNew = changes.counters.change !== counters.change;
    counters = changes.counters;
    if (!isNew) return;
    const update = { servers: view.apply(changes), definitions: changes.definitions, own };
    for (const listener of listeners) listener(update);
  }

  /** All that are waiting share one transaction, and so one sync of the disk. */
  async function flush(): Promise<void> {
    const requests = waiting;
    waiting = [];
    if (requests.length === 0) return;
    try {
      const { batch, answers } = await store.write(async (db, current) => {
        show(await readChanges(db, current, known()), false);
        const draft = new Draft(view, current);
        const answers = requests.map((request) => request.decide(draft));
        if (draft.edits === 0) return { answers };
        for (const finish of finishers) finish(draft);
        const batch = draft.toBatch(await updatedHistories(db, draft));
        await saveBatch(db, batch);
        return { batch, answers };
      });
      if (batch) show(batch, true);
      for (const answer of answers) answer();
    } catch (error) {
      for (const request of requests) request.reject(error);
    }
  }

  function flushSoon(): void {
    clearTimeout(timer);
    timer = undefined;
    void inTurn(flush);
  }

  return {
    get counters() {
      return counters;
    },
    commit: (decide, { patient = false } = {}) =>
      new Promise((resolve, reject) => {
        waiting.push({
          reject,
          decide(draft) {
            const { edits } = draft;
            try {
              const result = decide(draft);
              return () => resolve(result);
            } catch (error) {
              // Half a change must not be committed.
              if (draft.edits !== edits) throw error;
              return () => reject(error);
            }
          },
        });
        if (patient) timer ??= setTimeout(flushSoon, PATIENCE_MS);
        else setImmediate(flushSoon);
      }),
    catchUp: () => inTurn(async () => show(await store.changesSince(known()), false)),
    beforeWrite: (finish) => void finishers.push(finish),
    onUpdate: (listener) => void listeners.push(listener),
    drain() {
      flushSoon();
      return turn;
    },
  };
}

async function updatedHistories(db: Db, draft: Draft): Promise<Map<number, string>> {
  const histories = await readHistories(db, [...new Set(draft.historyUpdates.map(([key]) => key))]);
  for (const [key, update] of draft.historyUpdates) histories.set(key, update(histories.get(key)));
  return histories;
}
