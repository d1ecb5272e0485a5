import { hash, randomUUID } from "node:crypto";
import PgBoss from "pg-boss";
import type { SharedDatabase } from "./database.ts";

export interface Job {
  readonly name: string;
  /** Tells this taking of the job from any other. */
  readonly claim: string;
}

/** Named work that one node of a cluster does at a time, through pg-boss. */
export interface Jobs {
  /** Does nothing for a name that is waiting or being worked on. */
  offer(names: readonly string[]): Promise<void>;
  take(limit: number): Promise<Job[]>;
  /** Keeps jobs from expiring. Gives the claims that still hold. */
  renew(jobs: readonly Job[]): Promise<Set<string>>;
  finish(job: Job): Promise<void>;
  close(): Promise<void>;
}

/** A job that has not been renewed for this long goes to another node. */
export const EXPIRY_SECONDS = 15;

const SCHEMA = "capgraph_jobs";
const QUEUE = "work";
const CLAIM = "(data->>'token') || '/' || retry_count";

export async function openJobs(
  database: SharedDatabase,
  onError: (error: unknown) => void,
): Promise<Jobs> {
  const boss = new PgBoss({
    db: database,
    schema: SCHEMA,
    schedule: false,
    maintenanceIntervalSeconds: 2,
  });
  boss.on("error", onError);
  const close = () => boss.stop({ graceful: false });
  await database
    .whileAlone(async () => {
      await boss.start();
      // A job that had run out of retries would stay, and keep its name from being offered.
      await boss.createQueue(QUEUE, {
        name: QUEUE,
        expireInSeconds: EXPIRY_SECONDS,
        retryLimit: 2 ** 30,
      });
    })
    .catch(async (error) => {
      await close();
      throw error;
    });

  // pg-boss 10 has no heartbeat, and would delete a job for a node that has lost it. Hence two queries of our own.
  const whereHeld = `where name = '${QUEUE}' and state = 'active' and ${CLAIM} = any($1)`;
  return {
    async offer(names) {
      await boss.insert(
        names.map((name) => ({ id: idOf(name), name: QUEUE, data: { name, token: randomUUID() } })),
      );
    },
    async take(batchSize) {
      const jobs = await boss.fetch<{ name: string; token: string }>(QUEUE, {
        batchSize,
        includeMetadata: true,
      });
      return jobs.map(({ data, retryCount }) => ({
        name: data.name,
        claim: `${data.token}/${retryCount}`,
      }));
    },
    async renew(jobs) {
      const update = `update ${SCHEMA}.job set started_on = now() ${whereHeld} returning ${CLAIM} as claim`;
      const { rows } = await database.executeSql(update, [jobs.map(({ claim }) => claim)]);
      return new Set(rows.map(({ claim }) => String(claim)));
    },
    async finish({ claim }) {
      await database.executeSql(`delete from ${SCHEMA}.job ${whereHeld}`, [[claim]]);
    },
    close,
  };
}

/** The id follows from the name, so the table's key allows one job of each name. */
function idOf(name: string): string {
  return hash("sha256", name).slice(0, 32);
}
