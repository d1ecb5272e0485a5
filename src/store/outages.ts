import type { Outage } from "../domain/outage.ts";
import { type Db, inChunks } from "./tables.ts";

export interface OutageRange {
  readonly open?: boolean;
  /** Only those with a lower id. */
  readonly before?: number;
  readonly limit: number;
}

export interface Membership {
  readonly outageId: number;
  readonly serverKey: number;
}

export async function readOutages(db: Db, ids: readonly number[]): Promise<Map<number, Outage>> {
  const outages = new Map<number, Outage>();
  for (const chunk of inChunks(ids)) {
    const rows = await db.selectFrom("outages").select("data").where("id", "in", chunk).execute();
    for (const outage of rows.map(outageOf)) outages.set(outage.id, outage);
  }
  return outages;
}

/** A reader that has nothing yet needs only those that are open. */
export async function readChangedOutages(db: Db, since: number): Promise<Outage[]> {
  const rows = await outagesThatAre(db, since < 0 || undefined)
    .select("data")
    .where("change", ">", since)
    .execute();
  return rows.map(outageOf);
}

/** The newest first. */
export async function findOutages(db: Db, { open, before, limit }: OutageRange): Promise<Outage[]> {
  const rows = await outagesThatAre(db, open)
    .select("data")
    .where("id", "<", before ?? Number.MAX_SAFE_INTEGER)
    .orderBy("id", "desc")
    .limit(limit)
    .execute();
  return rows.map(outageOf);
}

export async function countOutages(db: Db, open?: boolean): Promise<number> {
  const { count } = await outagesThatAre(db, open)
    .select(({ fn }) => fn.countAll().as("count"))
    .executeTakeFirstOrThrow();
  return Number(count);
}

/** The keys of the servers that are in an outage, or have been. */
export async function readMembers(db: Db, outageId: number): Promise<number[]> {
  const rows = await db
    .selectFrom("outage_servers")
    .select("server_key")
    .where("outage_id", "=", outageId)
    .execute();
  return rows.map(({ server_key }) => server_key);
}

export async function saveOutages(
  db: Db,
  outages: readonly Outage[],
  memberships: readonly Membership[],
  change: number,
): Promise<void> {
  for (const outage of outages) {
    const row = { ended_at: outage.end ?? null, data: JSON.stringify(outage), change };
    await db
      .insertInto("outages")
      .values({ id: outage.id, ...row })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(row))
      .execute();
  }
  for (const chunk of inChunks(memberships)) {
    await db
      .insertInto("outage_servers")
      .values(chunk.map((each) => ({ outage_id: each.outageId, server_key: each.serverKey })))
      .onConflict((conflict) => conflict.columns(["outage_id", "server_key"]).doNothing())
      .execute();
  }
}

/** All of them where `open` is undefined. */
function outagesThatAre(db: Db, open: boolean | undefined) {
  return db
    .selectFrom("outages")
    .$if(open !== undefined, (query) => query.where("ended_at", open ? "is" : "is not", null));
}

function outageOf({ data }: { data: string }): Outage {
  return JSON.parse(data);
}
