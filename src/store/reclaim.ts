import { sql } from "kysely";
import type { Db } from "./tables.ts";

const MIN_FREE_PAGES = 500;

/** Gives back the space of a SQLite file that is mostly free, as it is after an upgrade. */
export async function reclaimSpace(db: Db): Promise<void> {
  const { rows } = await sql<{ free: number; total: number }>`
    select freelist_count as free, page_count as total from pragma_freelist_count, pragma_page_count`.execute(
    db,
  );
  const [{ free, total } = { free: 0, total: 0 }] = rows;
  if (free < MIN_FREE_PAGES || free < total / 2) return;
  try {
    await sql`vacuum`.execute(db);
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
  } catch {
    // It needs room for a copy. Without that the file stays as it is, and its free pages are used again.
  }
}
