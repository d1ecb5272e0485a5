import { NEW_STATE, type ServerRecord } from "../domain/server.ts";
import { stateFromJson } from "./json.ts";
import { type Db, inChunks } from "./tables.ts";

/** Servers that were dropped from the configuration, oldest first. */
export async function readDropped(db: Db): Promise<ServerRecord[]> {
  const rows = await db
    .selectFrom("registrations")
    .leftJoin("states", "states.server_key", "registrations.server_key")
    .select(["registrations.server_key", "registrations.data", "states.data as state"])
    .where("removed_at", "is not", null)
    .where("may_return", "=", 1)
    .orderBy("removed_at")
    .execute();
  return rows.map((row) => ({
    key: row.server_key,
    registration: JSON.parse(row.data),
    state: row.state === null ? NEW_STATE : stateFromJson(row.state),
  }));
}

/** Health roll-ups as JSON, by server key. */
export async function readHistories(db: Db, keys: readonly number[]): Promise<Map<number, string>> {
  const histories = new Map<number, string>();
  for (const chunk of inChunks(keys, 100)) {
    const rows = await db
      .selectFrom("histories")
      .selectAll()
      .where("server_key", "in", chunk)
      .execute();
    for (const row of rows) histories.set(row.server_key, row.data);
  }
  return histories;
}
