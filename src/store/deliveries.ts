import type { Db } from "./tables.ts";

/** How a webhook's latest attempts went. It is stored as JSON: add fields, never rename. */
export interface DeliveryStatus {
  readonly lastSuccessAt?: number;
  readonly lastError?: { readonly at: number; readonly message: string };
}

export interface Delivery extends DeliveryStatus {
  /** The last event that the webhook is through with. */
  readonly cursor: number;
}

/** By the webhook's name. */
export async function readDeliveries(db: Db): Promise<Map<string, Delivery>> {
  const rows = await db.selectFrom("deliveries").select(["name", "cursor", "status"]).execute();
  return new Map(
    rows.map(({ name, cursor, status }) => [name, { ...JSON.parse(status ?? "{}"), cursor }]),
  );
}

/** A webhook's cursor, and as JSON what it has told people. */
export async function readProgress(
  db: Db,
  name: string,
): Promise<{ cursor: number; memory: string | null } | undefined> {
  return db
    .selectFrom("deliveries")
    .select(["cursor", "memory"])
    .where("name", "=", name)
    .executeTakeFirst();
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

/** Never moves a cursor back. The memory stays as it is where it is undefined. */
export async function saveProgress(
  db: Db,
  name: string,
  cursor: number,
  memory?: string | null,
): Promise<void> {
  await db
    .updateTable("deliveries")
    .set({ cursor, memory })
    .where("name", "=", name)
    .where("cursor", "<=", cursor)
    .execute();
}

/** Keeps the fields that `change` lacks. */
export async function saveStatus(db: Db, name: string, change: DeliveryStatus): Promise<void> {
  const row = await db
    .selectFrom("deliveries")
    .select("status")
    .where("name", "=", name)
    .executeTakeFirst();
  const status = JSON.stringify({ ...JSON.parse(row?.status ?? "{}"), ...change });
  await db.updateTable("deliveries").set({ status }).where("name", "=", name).execute();
}
