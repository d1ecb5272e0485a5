import { bufferOf } from "../domain/bytes.ts";
import type { SmartConfiguration } from "../statement/model.ts";
import { type Db, inChunks } from "./tables.ts";

export interface DocumentRef {
  readonly serverKey: number;
  readonly id: string;
}

/** Bytes that many documents may share. */
export interface Block {
  readonly id: string;
  readonly compressed: Uint8Array;
}

/** What is the tenant's own of a document, and the blocks that make it whole, each in its place. */
export interface Packed {
  readonly own: Uint8Array;
  readonly blocks: readonly (Block | undefined)[];
}

export interface NewDocument extends DocumentRef, Packed {
  readonly baseUrl?: string;
}

export type StoredDocument = { readonly baseUrl?: string } & (
  | { readonly own: Uint8Array; readonly blockIds: readonly (string | undefined)[] }
  // As format 1 has it.
  | { readonly compressed: Uint8Array; readonly smart?: SmartConfiguration }
);

/** In the order asked for. */
export async function readDocuments(
  db: Db,
  refs: readonly DocumentRef[],
): Promise<(StoredDocument | undefined)[]> {
  const rows = await db
    .selectFrom("documents")
    .selectAll()
    .where((row) =>
      row(
        row.refTuple("server_key", "id"),
        "in",
        refs.map(({ serverKey, id }) => row.tuple(serverKey, id)),
      ),
    )
    // SQLite would not use the key for the pairs alone.
    .where(
      "server_key",
      "in",
      refs.map(({ serverKey }) => serverKey),
    )
    .execute();
  return refs.map(({ serverKey, id }) => {
    const row = rows.find((each) => each.server_key === serverKey && each.id === id);
    if (!row) return undefined;
    // The SQLite driver gives an ArrayBuffer.
    const [body, baseUrl] = [new Uint8Array(row.body), row.base_url ?? undefined];
    return row.blocks === null
      ? { baseUrl, compressed: body, smart: row.smart === null ? undefined : JSON.parse(row.smart) }
      : { baseUrl, own: body, blockIds: row.blocks.split(",").map((each) => each || undefined) };
  });
}

export async function readBlock(db: Db, id: string): Promise<Uint8Array | undefined> {
  const row = await db.selectFrom("blocks").select("body").where("id", "=", id).executeTakeFirst();
  return row && new Uint8Array(row.body);
}

/** The documents that are still as format 1 has them, of servers after the one given. */
export async function listUnpacked(db: Db, afterKey: number): Promise<DocumentRef[]> {
  const unpacked = db.selectFrom("documents").where("blocks", "is", null);
  const servers = unpacked
    .select("server_key")
    .where("server_key", ">", afterKey)
    .orderBy("server_key")
    .limit(2000);
  return unpacked
    .select(["server_key as serverKey", "id"])
    .where("server_key", "in", servers)
    .orderBy("server_key")
    .execute();
}

/** One that has its blocks keeps them, since any node's cache may name them. */
export async function saveDocuments(db: Db, documents: readonly NewDocument[]): Promise<void> {
  // PostgreSQL refuses to write one row twice in a statement.
  const distinct = new Map(documents.map((each) => [`${each.serverKey}/${each.id}`, each]));
  for (const chunk of inChunks([...distinct.values()], 100)) {
    await saveBlocks(db, chunk);
    const rows = chunk.map(({ serverKey, id, baseUrl, ...packed }) => ({
      server_key: serverKey,
      id,
      base_url: baseUrl ?? null,
      ...columnsOf(packed),
    }));
    await db
      .insertInto("documents")
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .columns(["server_key", "id"])
          .doUpdateSet(({ ref }) => ({
            body: ref("excluded.body"),
            blocks: ref("excluded.blocks"),
            smart: null,
          }))
          .where("documents.blocks", "is", null),
      )
      .execute();
  }
}

/** As `saveDocuments`, but one that has been deleted meanwhile stays so. */
export async function repackDocuments(
  db: Db,
  documents: readonly (DocumentRef & Packed)[],
): Promise<void> {
  await saveBlocks(db, documents);
  for (const { serverKey, id, ...packed } of documents) {
    await db
      .updateTable("documents")
      .set(columnsOf(packed))
      .where("server_key", "=", serverKey)
      .where("id", "=", id)
      .where("blocks", "is", null)
      .execute();
  }
}

function columnsOf({ own, blocks }: Packed): { body: Buffer; blocks: string; smart: null } {
  return { body: bufferOf(own), blocks: blocks.map((block) => block?.id).join(), smart: null };
}

async function saveBlocks(db: Db, documents: readonly Packed[]): Promise<void> {
  const missing = new Map<string, Uint8Array>();
  for (const { blocks } of documents)
    for (const block of blocks) if (block) missing.set(block.id, block.compressed);
  if (missing.size === 0) return;
  const ids = [...missing.keys()];
  for (const { id } of await db.selectFrom("blocks").select("id").where("id", "in", ids).execute())
    missing.delete(id);
  for (const [id, body] of missing)
    await db
      .insertInto("blocks")
      .values({ id, body: bufferOf(body) })
      .execute();
}

/** Deletes a server's documents, but for those of its revisions and those in `keep`. */
export async function trimDocuments(db: Db, serverKey: number, keep: string[]): Promise<void> {
  await db
    .deleteFrom("documents")
    .where("server_key", "=", serverKey)
    .where("id", "not in", keep)
    .where(
      "id",
      "not in",
      db.selectFrom("revisions").select("document_id").where("server_key", "=", serverKey),
    )
    .execute();
}
