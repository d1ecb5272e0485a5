import { existsSync } from "node:fs";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { PAGE_SIZES } from "../../src/store/copy.ts";
import { openStore } from "../../src/store/store.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { newPostgres, newSqlitePath, POSTGRES_URL, queryPostgres } from "../support/database.ts";
import { startFhir } from "../support/mock-server.ts";
import { runCli } from "../support/process.ts";
import { LOOPBACK, register, serverOf } from "../support/registry.ts";

const KEPT = 'supports(capability: "Patient.read") statement { id document } health { since }';
const NEVER_DIALLED = "postgres://user:hunter2@127.0.0.1:1/capgraph";
const copy = (...args) => runCli(["database", "copy", ...args]);

async function withStore(location, work) {
  const store = await openStore(location);
  return store.read(work).finally(store.close);
}

async function newSource(work = async (_db) => {}) {
  const path = newSqlitePath();
  await withStore(path, work);
  return path;
}

/** Each table's rows, in a form that does not depend on the engine. */
const contentsOf = (location) =>
  withStore(location, async (db) => {
    const contents = {};
    for (const table of Object.keys(PAGE_SIZES)) {
      const rows = await db.selectFrom(table).selectAll().execute();
      const plain = (row) => ({ ...row, body: row.body && Buffer.from(row.body).toString("hex") });
      contents[table] = rows.map((row) => JSON.stringify(plain(row))).sort();
    }
    return contents;
  });

test("every table that the migrations make is copied", async () => {
  const { rows } = await withStore(":memory:", (db) =>
    sql`select name from sqlite_master where type = 'table'`.execute(db),
  );
  expect(rows.map(({ name }) => name).sort()).toEqual(
    ["capgraph_format", ...Object.keys(PAGE_SIZES)].sort(),
  );
});

test("a missing source, and one that is being served, are refused", async () => {
  const database = newSqlitePath();
  expect((await copy(database, NEVER_DIALLED)).stderr).toContain("There is no file");
  expect(existsSync(database)).toBe(false);
  await startCapgraph({ database });
  const { code, stderr } = await copy(database, NEVER_DIALLED);
  expect(code).toBe(2);
  expect(stderr).toMatch(/being\sserved.*Stop\sthat\sone\.\n$/s);
});

test("a mistake in the arguments does not show the password", async () => {
  const source = await newSource();
  for (const args of [
    [NEVER_DIALLED, source],
    [source, NEVER_DIALLED.replace("postgres", "mysql")],
    [source, NEVER_DIALLED.replace("user:", "127.0.0.1:1/")],
  ]) {
    const { code, stdout, stderr } = await copy(...args);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("URL");
    expect(stderr).not.toContain("hunter2");
  }
});

describe.skipIf(!POSTGRES_URL)("into PostgreSQL", () => {
  test("every row arrives, the service goes on from there, and a second copy is refused", async () => {
    const [mock, source, target] = [await startFhir(), newSqlitePath(), await newPostgres()];
    const first = await startCapgraph({ ...LOOPBACK, database: source });
    const before = (await register(first, { id: "a", baseUrl: mock.url }, KEPT)).server;
    await first.close();
    const cursors = Array.from({ length: 1001 }, (_, cursor) => ({ name: `é${cursor}`, cursor }));
    await withStore(source, (db) => db.insertInto("deliveries").values(cursors).execute());

    const { code, stdout } = await copy(source, target);
    expect([code, stdout]).toEqual([0, expect.stringContaining("1001  deliveries")]);
    const contents = await contentsOf(source);
    expect(contents.events).not.toEqual([]);
    expect(await contentsOf(target)).toEqual(contents);
    expect((await copy(source, target)).stderr).toContain("is not empty");
    expect(await contentsOf(target)).toEqual(contents);

    const second = await startCapgraph({ ...LOOPBACK, database: target });
    expect(await serverOf(second, "a", KEPT)).toEqual(before);
    const added = await register(second, { id: "b", baseUrl: `${mock.url}/b` }, "id");
    expect(added.server).toEqual({ id: "b" });
  });

  test("a failure in the last table copies nothing", async () => {
    const source = await newSource(async (db) => {
      await db.updateTable("counters").set({ change: 7 }).execute();
      await db.insertInto("histories").values({ server_key: 1, data: "{}" }).execute();
      await db.insertInto("deliveries").values({ name: "a", cursor: "no number" }).execute();
    });
    const target = await newPostgres();
    expect((await copy(source, target)).code).toBe(2);
    expect(await contentsOf(target)).toEqual(await contentsOf(":memory:"));
  });

  test("another program's database, and a missing one, are refused without the password", async () => {
    const [source, target] = [await newSource(), new URL(await newPostgres())];
    await queryPostgres(target.href, "create table invoices (id int)");
    expect((await copy(source, target.href)).stderr).toMatch(/another\sprogram\.\n$/);
    Object.assign(target, { password: "hunter2", pathname: "missing" });
    const { stderr } = await copy(source, target.href);
    expect(stderr).toMatch(/cannot\sbe\sopened/);
    expect(stderr).not.toContain("hunter2");
  });
});
