import { copyFileSync } from "node:fs";
import Database from "libsql";
import { expect, test } from "vitest";
import { eventFromJson, eventToJson, stateFromJson, stateToJson } from "../../src/store/json.ts";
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

test("so has an event, on each of its sides", () => {
  const rows = releasedRows("events");
  expect(rows.filter(({ data }) => JSON.parse(data).before?.state.reading)).not.toEqual([]);
  for (const { data } of rows) {
    const [stored, event] = [JSON.parse(data), eventFromJson(data)];
    for (const side of ["before", "after"])
      expect(event[side]?.state.summary?.shapeId).toBe(stored[side]?.state.reading?.setId);
    expect(JSON.parse(eventToJson(event))).toEqual(stored);
  }
});
