import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { openStore } from "../../src/store/store.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { newSqlitePath } from "../support/database.ts";
import { startFhir } from "../support/mock-server.ts";
import { runCli } from "../support/process.ts";
import { LOOPBACK, register } from "../support/registry.ts";

const backUp = (...args) => runCli(["database", "backup", ...args]);

async function newSource() {
  const path = newSqlitePath();
  await (await openStore(path)).close();
  return path;
}

test("a backup made during writes is one moment, with all that was acknowledged before", async () => {
  const [mock, database, destination] = [await startFhir(), newSqlitePath(), newSqlitePath()];
  const live = await startCapgraph({ ...LOOPBACK, database, hostRate: "unlimited" });
  chmodSync(database, 0o600);
  const ids = [];
  async function registerNext() {
    const id = `s${String(ids.length).padStart(5, "0")}`;
    await register(live, { id, baseUrl: `${mock.url}/${id}` });
    ids.push(id);
  }
  await registerNext();
  let result;
  backUp(database, destination).then((ended) => {
    result = ended;
  });
  while (!result) await registerNext();
  expect(result).toMatchObject({ code: 0, stderr: "" });
  expect(readdirSync(dirname(destination))).toEqual(["test.db"]);
  expect(statSync(destination).mode & 0o777).toBe(0o600);

  const store = await openStore(destination);
  const all = (table) => store.read((db) => db.selectFrom(table).selectAll().execute());
  const kept = (await all("registrations")).map(({ id }) => id);
  expect(kept[0]).toBe("s00000");
  expect(kept).toEqual(ids.slice(0, kept.length));
  expect((await all("events")).at(-1).cursor).toBe((await all("counters"))[0].last_event);
  await store.close();
  const restored = await startCapgraph({ ...LOOPBACK, database: destination });
  expect((await restored.query("{ servers { totalCount } }")).servers.totalCount).toBe(kept.length);
});

test("it never overwrites", async () => {
  const destination = newSqlitePath();
  writeFileSync(destination, "mine");
  const { code, stderr } = await backUp(await newSource(), destination);
  expect([code, readFileSync(destination, "utf8")]).toEqual([2, "mine"]);
  expect(stderr).toContain("exists already");
});

test("a failure part of the way leaves no file", async () => {
  const [source, destination] = [await newSource(), newSqlitePath()];
  const bytes = readFileSync(source);
  // The schema and the format, on the first pages, stay whole. The header has a page's size.
  writeFileSync(source, bytes.fill(0xff, 3 * bytes.readUInt16BE(16)));
  const { code, stderr } = await backUp(source, destination);
  expect(stderr).toMatch(/could not be written.*malformed/s);
  expect([code, readdirSync(dirname(destination))]).toEqual([2, []]);
});

test("a source that is missing, or no database, is named and left as it was", async () => {
  const [source, destination] = [newSqlitePath(), newSqlitePath()];
  expect((await backUp(source, destination)).stderr).toContain("There is no file");
  expect(existsSync(source)).toBe(false);
  for (const text of ["", "some notes"]) {
    writeFileSync(source, text);
    expect((await backUp(source, destination)).stderr).toMatch(/as\sa\scapgraph\sdatabase/);
    expect(readFileSync(source, "utf8")).toBe(text);
  }
  expect(existsSync(destination)).toBe(false);
});

test("a missing argument is a usage error", async () => {
  const { code, stderr } = await backUp("capgraph.db");
  expect(code).toBe(2);
  expect(stderr).toContain("capgraph database backup --help");
});
