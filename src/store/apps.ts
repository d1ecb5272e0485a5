import type { App } from "../domain/app.ts";
import type { Db } from "./tables.ts";

/** By name; undefined for one that was removed. */
export type AppChanges = ReadonlyMap<string, App | undefined>;

export async function readChangedApps(db: Db, since: number): Promise<AppChanges> {
  const rows = await db.selectFrom("apps").selectAll().where("change", ">", since).execute();
  return new Map(
    rows.map(({ name, data }) => [name, data === null ? undefined : JSON.parse(data)]),
  );
}

export async function saveApps(db: Db, apps: AppChanges, change: number): Promise<void> {
  for (const [name, app] of apps) {
    const data = app ? JSON.stringify(app) : null;
    await db
      .insertInto("apps")
      .values({ name, data, change })
      .onConflict((conflict) => conflict.column("name").doUpdateSet({ data, change }))
      .execute();
  }
}
