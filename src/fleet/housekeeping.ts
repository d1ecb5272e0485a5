import { setImmediate, setTimeout } from "node:timers/promises";
import type { OnError } from "../domain/errors.ts";
import {
  deleteUnusedBlocks,
  deleteUnusedShapes,
  markUnusedShapes,
  pruneEvents,
  pruneOutages,
  purgeServers,
} from "../store/prune.ts";
import type { Store } from "../store/store.ts";
import type { Counters, Db } from "../store/tables.ts";
import type { Ledger } from "./state/ledger.ts";

interface Parts {
  readonly store: Store;
  readonly ledger: Ledger;
}

type Step = (db: Db, counters: Counters) => Promise<boolean>;

const HOUR_MS = 3_600_000;
const SHORTEST_PAUSE_MS = 100;

/** Deletes what is past retention, now and from time to time. Gives back what stops it. */
export function startHousekeeping(
  parts: Parts,
  retentionSeconds: number,
  onError: OnError,
): () => Promise<void> {
  const retentionMs = retentionSeconds * 1000;
  const pauseMs = Math.min(HOUR_MS, Math.max(SHORTEST_PAUSE_MS, retentionMs / 4));
  const stopping = new AbortController();
  const { signal } = stopping;

  async function run(): Promise<void> {
    while (!signal.aborted) {
      await tidy(parts, Math.floor(Date.now() - retentionMs), signal).catch(onError);
      // It rejects only when stopped.
      await setTimeout(pauseMs, undefined, { signal, ref: false }).catch(() => {});
    }
  }

  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}

/** One round, in short transactions that other writes can come between. */
export async function tidy(
  { store, ledger }: Parts,
  cutoff: number,
  signal?: AbortSignal,
): Promise<void> {
  // Events go first, since they refer to the rest.
  const steps: Step[] = [
    (db, counters) => pruneEvents(db, counters, cutoff),
    (db) => pruneOutages(db, cutoff),
    (db) => purgeServers(db, cutoff),
    deleteUnusedBlocks,
    (db) => deleteUnusedShapes(db, cutoff),
    (db) => markUnusedShapes(db, Date.now()),
  ];
  for (const step of steps) {
    for (let more = true; more && !signal?.aborted; ) {
      more = await store.write(step);
      await ledger.catchUp();
      await setImmediate();
    }
  }
}
