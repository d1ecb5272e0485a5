import type { SmartConfiguration } from "../statement/model.ts";
import type { Db } from "./tables.ts";

export interface DocumentRef {
  readonly serverKey: number;
  readonly id: string;
}

export interface StoredDocument extends DocumentRef {
  /** The original bytes, in Brotli. */
  readonly body: Uint8Array;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
}

/** In the order asked for. */
export async function readDocuments(
  db: Db,
  refs: readonly DocumentRef[],
): Promise<(StoredDocument | undefined)[]> {
  const rows = await db
    .selectFrom("documents")
    .selectAll()
    .where((row) => row.or(refs.map(({ serverKey, id }) => row.and({ server_key: serverKey, id }))))
    .execute();
  return refs.map(({ serverKey, id }) => {
    const row = rows.find((each) => each.server_key === serverKey && each.id === id);
    return (
      row && {
        serverKey,
        id,
        // The SQLite driver gives an ArrayBuffer.
        body: new Uint8Array(row.body),
        smart: row.smart === null ? undefined : JSON.parse(row.smart),
        baseUrl: row.base_url ?? undefined,
      }
    );
  });
}

export async function saveDocument(db: Db, document: StoredDocument): Promise<void> {
  const { serverKey, id, body, smart, baseUrl } = document;
  await db
    .insertInto("documents")
    .values({
      server_key: serverKey,
      id,
      body: Buffer.from(body.buffer, body.byteOffset, body.byteLength),
      smart: smart ? JSON.stringify(smart) : null,
      base_url: baseUrl ?? null,
    })
    .onConflict((conflict) => conflict.doNothing())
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
