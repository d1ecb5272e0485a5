import { copyFileSync } from "node:fs";
import Database from "libsql";
import { expect, test } from "vitest";
import { eventFromRow, eventToJson, stateFromJson, stateToJson } from "../../src/store/json.ts";
import { newSqlitePath } from "../support/database.ts";

function releasedRows(table) {
  const path = newSqlitePath();
  copyFileSync("test/contract/format-1/capgraph.sqlite", path);
  const database = new Database(path);
  const rows = database.prepare(`select * from ${table}`).all();
  database.close();
  return rows;
}

test("a state of format 1 has its shape, and is written back as it was stored", () => {
  const rows = releasedRows("states");
  expect(rows.filter((row) => row.set_id !== null)).not.toEqual([]);
  for (const { data, set_id } of rows) {
    const state = stateFromJson(data);
    expect(state.summary?.shapeId ?? null).toBe(set_id);
    expect(JSON.parse(stateToJson(state))).toEqual(JSON.parse(data));
  }
});

test("so has an event, on each of its sides, and it loses nothing when it is written shorter", () => {
  const rows = releasedRows("events");
  expect(rows.filter(({ data }) => JSON.parse(data).before?.state.reading)).not.toEqual([]);
  for (const row of rows) {
    const [stored, event] = [JSON.parse(row.data), eventFromRow(row)];
    for (const side of ["before", "after"]) {
      expect(event[side]?.state.summary?.shapeId).toBe(stored[side]?.state.reading?.setId);
      expect(event[side]?.registration).toEqual(stored[side]?.registration);
    }
    // As the ledger has it, a registration that did not change is one object.
    if (event.kind !== "REGISTRY") event.before.registration = event.after.registration;
    expect(eventFromRow({ ...row, data: eventToJson(event) })).toEqual(event);
  }
});
