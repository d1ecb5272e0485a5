import type { Revision } from "../domain/server.ts";
import { type Db, inChunks, type Tables } from "./tables.ts";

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

/** Of all servers, oldest first: those seen since a time, with an id past `after` and up to `through`. */
export async function readRevisionsSince(
  db: Db,
  range: { since: number; after: number; through: number; limit: number },
): Promise<Revision[]> {
  const rows = await db
    .selectFrom("revisions")
    .selectAll()
    .where("id", ">", range.after)
    .where("id", "<=", range.through)
    .where("seen_at", ">=", range.since)
    .orderBy("id")
    .limit(range.limit)
    .execute();
  return rows.map(revisionOf);
}

export async function saveRevisions(db: Db, revisions: readonly Revision[]): Promise<void> {
  for (const chunk of inChunks(revisions, 100))
    await db.insertInto("revisions").values(chunk.map(rowOf)).execute();
}

export async function savePreviousShapes(db: Db, revisions: readonly Revision[]): Promise<void> {
  for (const { id, previous_shape } of revisions.map(rowOf))
    await db.updateTable("revisions").set({ previous_shape }).where("id", "=", id).execute();
}

function rowOf(revision: Revision): Tables["revisions"] {
  const { shapeId, address } = revision.previousShape ?? {};
  return {
    id: revision.id,
    server_key: revision.serverKey,
    seen_at: revision.seenAt,
    document_id: revision.documentId,
    previous_document_id: revision.previousDocumentId ?? null,
    previous_shape: shapeId === undefined ? null : JSON.stringify({ shapeId, address }),
  };
}

function revisionOf(row: Tables["revisions"]): Revision {
  return {
    id: row.id,
    serverKey: row.server_key,
    seenAt: row.seen_at,
    documentId: row.document_id,
    previousDocumentId: row.previous_document_id ?? undefined,
    previousShape: row.previous_shape === null ? undefined : JSON.parse(row.previous_shape),
  };
}
