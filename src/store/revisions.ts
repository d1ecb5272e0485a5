import type { Revision } from "../domain/server.ts";
import type { Db, Tables } from "./tables.ts";

export async function readRevision(db: Db, id: number): Promise<Revision | undefined> {
  const row = await db.selectFrom("revisions").selectAll().where("id", "=", id).executeTakeFirst();
  return row && revisionOf(row);
}

/** Newest first. */
export async function readRevisions(
  db: Db,
  serverKey: number,
  { before, limit }: { before?: number; limit: number },
): Promise<Revision[]> {
  const rows = await db
    .selectFrom("revisions")
    .selectAll()
    .where("server_key", "=", serverKey)
    .$if(before !== undefined, (query) => query.where("id", "<", before ?? 0))
    .orderBy("id", "desc")
    .limit(limit)
    .execute();
  return rows.map(revisionOf);
}

export async function countRevisions(db: Db, serverKey: number): Promise<number> {
  const { count } = await db
    .selectFrom("revisions")
    .select(({ fn }) => fn.countAll().as("count"))
    .where("server_key", "=", serverKey)
    .executeTakeFirstOrThrow();
  return Number(count);
}

function revisionOf(row: Tables["revisions"]): Revision {
  return {
    id: row.id,
    serverKey: row.server_key,
    seenAt: row.seen_at,
    documentId: row.document_id,
    previousDocumentId: row.previous_document_id ?? undefined,
  };
}
