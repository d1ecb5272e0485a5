import { setImmediate, setTimeout } from "node:timers/promises";
import type { Fleet } from "../server/wiring/fleet.ts";
import { deleteUnusedShapes, markUnusedShapes, pruneEvents, purgeServers } from "../store/prune.ts";
import type { Counters, Db } from "../store/tables.ts";

type Step = (db: Db, counters: Counters) => Promise<boolean>;

const HOUR_MS = 3_600_000;
const SHORTEST_PAUSE_MS = 100;

/** Deletes what is past retention, now and from time to time. Gives back what stops it. */
export function startHousekeeping(fleet: Fleet): () => Promise<void> {
  const retentionMs = fleet.settings.eventRetention * 1000;
  const pauseMs = Math.min(HOUR_MS, Math.max(SHORTEST_PAUSE_MS, retentionMs / 4));
  const stopping = new AbortController();
  const { signal } = stopping;

  async function run(): Promise<void> {
    while (!signal.aborted) {
      await tidy(fleet, Math.floor(Date.now() - retentionMs), signal).catch(fleet.onError);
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
export async function tidy(fleet: Fleet, cutoff: number, signal?: AbortSignal): Promise<void> {
  // Events go first, since they refer to the rest.
  const steps: Step[] = [
    (db, counters) => pruneEvents(db, counters, cutoff),
    (db) => purgeServers(db, cutoff),
    (db) => deleteUnusedShapes(db, cutoff),
    (db) => markUnusedShapes(db, Date.now()),
  ];
  for (const step of steps) {
    for (let more = true; more && !signal?.aborted; ) {
      more = await fleet.store.write(step);
      await fleet.ledger.catchUp();
      await setImmediate();
    }
  }
}
