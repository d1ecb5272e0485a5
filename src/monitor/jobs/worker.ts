import type { OnError } from "../../domain/errors.ts";
import { EXPIRY_SECONDS, type Job, type Jobs } from "../../store/jobs.ts";
import { type JobType, waitForWindUp } from "./job-type.ts";

export interface Worker {
  /** Offers what is pending, renews what is held, and takes more. */
  step(): Promise<void>;
  stop(): Promise<void>;
}

interface Held {
  readonly job: Job;
  readonly lost: AbortController;
  readonly done: Promise<void>;
}

/** Small, so that a burst of jobs is spread over the nodes. */
const BATCH = 10;
const MAX_HELD = 500;
const OFFER_AGAIN_MS = 1000;
const RENEW_EVERY_MS = (EXPIRY_SECONDS * 1000) / 5;
/** Gives up before pg-boss can hand the job to another node. */
const GIVE_UP_MS = EXPIRY_SECONDS * 1000 - RENEW_EVERY_MS;

export function createWorker(
  jobs: Jobs,
  jobTypes: readonly JobType[],
  catchUp: () => Promise<void>,
  onError: OnError,
): Worker {
  const held = new Map<string, Held>();
  const offeredAt = new Map<string, number>();
  let renewedAt = 0;
  const giveUp = setTimeout(loseAll, GIVE_UP_MS).unref();

  function loseAll(): void {
    for (const { lost } of held.values()) lost.abort();
  }

  async function offer(): Promise<void> {
    const now = performance.now();
    for (const [name, at] of offeredAt) if (now - at > OFFER_AGAIN_MS) offeredAt.delete(name);
    const names = jobTypes
      .flatMap((jobType) => jobType.pending().map((name) => `${jobType.kind} ${name}`))
      .filter((name) => !held.has(name) && !offeredAt.has(name));
    // In one order on every node, so that two inserts cannot wait on each other.
    if (names.length > 0) await jobs.offer(names.sort());
    for (const name of names) offeredAt.set(name, now);
  }

  async function renew(): Promise<void> {
    if (performance.now() - renewedAt < RENEW_EVERY_MS) return;
    const asked = [...held.values()];
    const kept = asked.length > 0 ? await jobs.renew(asked.map(({ job }) => job)) : new Set();
    for (const { job, lost } of asked) if (!kept.has(job.claim)) lost.abort();
    renewedAt = performance.now();
    giveUp.refresh();
  }

  async function perform(job: Job, signal: AbortSignal, previous?: Held): Promise<void> {
    const jobType = jobTypes.find(({ kind }) => job.name.startsWith(`${kind} `));
    previous?.lost.abort();
    await previous?.done;
    await jobType?.perform(job.name.slice(jobType.kind.length + 1), signal).catch(onError);
    // If this fails, the job expires.
    await jobs.finish(job).catch(() => {});
    if (held.get(job.name)?.job !== job) return;
    held.delete(job.name);
    offeredAt.delete(job.name);
  }

  return {
    async step() {
      await renew();
      await offer();
      const taken = held.size < MAX_HELD ? await jobs.take(BATCH) : [];
      // The node that had a job last has committed its work by now, and it must not be done again.
      if (taken.length > 0) await catchUp();
      for (const job of taken) {
        const lost = new AbortController();
        held.set(job.name, { job, lost, done: perform(job, lost.signal, held.get(job.name)) });
      }
    },
    async stop() {
      clearTimeout(giveUp);
      const all = [...held.values()];
      loseAll();
      await waitForWindUp(all);
      await Promise.allSettled([...held.values()].map(({ job }) => jobs.finish(job)));
      await jobs.close();
    },
  };
}
