import type { Db } from "./tables.ts";

/** The last event that each webhook is through with, by its name. */
export async function readDeliveries(db: Db): Promise<Map<string, number>> {
  const rows = await db.selectFrom("deliveries").selectAll().execute();
  return new Map(rows.map(({ name, cursor }) => [name, cursor]));
}

/** A webhook that has a cursor already keeps it. */
export async function beginDeliveries(
  db: Db,
  names: readonly string[],
  cursor: number,
): Promise<void> {
  await db
    .insertInto("deliveries")
    .values(names.map((name) => ({ name, cursor })))
    .onConflict((conflict) => conflict.column("name").doNothing())
    .execute();
}

/** Never moves a cursor back. */
export async function advanceDelivery(db: Db, name: string, cursor: number): Promise<void> {
  await db
    .updateTable("deliveries")
    .set({ cursor })
    .where("name", "=", name)
    .where("cursor", "<", cursor)
    .execute();
}
