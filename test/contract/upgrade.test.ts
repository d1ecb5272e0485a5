import { hash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";
import { expect, test } from "vitest";
import { openStore } from "../../src/store/store.ts";
import { bytesInSql, ON_POSTGRES, queryDatabase } from "../support/database.ts";
import { serveCli } from "../support/process.ts";
import { SOAK } from "../support/soak.ts";
import { resource } from "../support/statements.ts";
import { tenantStatement } from "../support/tenants.ts";
import { copyOfFormat1 } from "./format-1/copy.ts";

const TENANTS = 400;
const made = JSON.parse(readFileSync(new URL("format-1/made.json", import.meta.url), "utf8"));
const baseOf = (tenant) => `https://tenants.example/${tenant}/r4`;
const idOf = (tenant) => `tenant-${String(tenant).padStart(4, "0")}`;
/** Text that does not compress, so that a row of format 1 is as large as a real one. */
const PROSE = Array.from({ length: 300 }, (_, at) => hash("sha256", `${at}`)).join(" ");
const documentsOf = (tenant) =>
  ["Goal", "Device"].map((type) =>
    JSON.stringify(
      tenantStatement(baseOf(tenant), {
        own: true,
        more: [resource(type, { documentation: PROSE })],
      }),
    ),
  );
const documentIdOf = (text) => hash("sha256", text, "buffer").toString("base64url", 0, 15);

/** The sample, and many more paused servers with two revisions each, in rows as the sample has them. */
async function largeFormat1() {
  const database = await copyOfFormat1();
  const [{ data, set_id }] = await queryDatabase(
    database,
    `select * from states where server_key in (select server_key from registrations where id = 'lab')`,
  );
  const rows = [`update counters set last_key = ${1000 + TENANTS * 3}`];
  for (let tenant = 0; tenant < TENANTS; tenant++) {
    const [key, baseUrl, id] = [1000 + tenant * 3, baseOf(tenant), idOf(tenant)];
    const registration = { id, name: id, baseUrl, managedBy: "API", healthCheck: { paused: true } };
    const ids = documentsOf(tenant).map(documentIdOf);
    const state = { ...JSON.parse(data), revision: { id: key + 2, documentId: ids[1] } };
    state.reading.documentId = ids[1];
    rows.push(
      `insert into registrations values (${key}, '${id}', '${JSON.stringify(registration)}', null, 0, 1)`,
      `insert into states values (${key}, '${set_id}', '${JSON.stringify(state)}', 1)`,
      ...documentsOf(tenant).flatMap((text, at) => {
        const body = brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
        return [
          `insert into documents values (${key}, '${ids[at]}', null, '${baseUrl}', ${bytesInSql(body)})`,
          `insert into revisions values (${key + 1 + at}, ${key}, ${made.ended}, '${ids[at]}', ${at ? `'${ids[0]}'` : "null"})`,
        ];
      }),
    );
  }
  await queryDatabase(database, `begin; ${rows.join(";")}; commit`);
  return database;
}

async function expectWhole(api) {
  const { servers } = await api.query(`{ servers(where: { search: "tenant-" }, first: 400) { nodes {
    id statement { id } revisions(first: 2) { nodes { statement { document } } } } } }`);
  expect(servers.nodes).toEqual(
    Array.from({ length: TENANTS }, (_, tenant) => ({
      id: idOf(tenant),
      statement: { id: documentIdOf(documentsOf(tenant)[1]) },
      revisions: {
        nodes: documentsOf(tenant)
          .reverse()
          .map((document) => ({ statement: { document } })),
      },
    })),
  );
}

test.skipIf(!SOAK)(
  "a long upgrade shows its progress, loses nothing to a kill, and raises no event",
  async () => {
    const database = await largeFormat1();
    const count = async (from) =>
      Number((await queryDatabase(database, `select count(*) as count from ${from}`))[0].count);
    const unpacked = () => count("documents where blocks is null");
    const flags = ["--event-retention", "36500d", "--log-level", "info"];
    const total = await count("documents");
    const size = ON_POSTGRES ? 0 : statSync(database).size;

    const first = await serveCli(flags, { database });
    await expect.poll(unpacked, { interval: 5 }).toBeLessThan(total);
    await first.stop("SIGKILL");
    expect(first.output.stderr).toContain(`Upgrading stored statements: 0 of ${total} are done.`);
    const left = await unpacked();
    expect(left).toBeGreaterThan(0);
    // The sample's configured server is gone from the flags, which is one event.
    expect(await count("events")).toBe(19);

    const second = await serveCli(flags, { database });
    await expectWhole(second);
    await expect
      .poll(() => second.output.stderr)
      .toContain(`The upgrade of ${left} stored statements is finished.`);
    expect([await unpacked(), await count("documents"), await count("events")]).toEqual([
      0,
      total,
      19,
    ]);
    await expectWhole(second);
    const { servers } = await second.query(
      '{ servers(where: { supports: ["profile:https://tenants.example/7/r4/StructureDefinition/Group"] }) { nodes { id } } }',
    );
    expect(servers.nodes).toEqual([{ id: idOf(7) }]);
    expect(
      await count("(select distinct set_id from states where server_key >= 1000) as sets"),
    ).toBe(1);
    await second.stop();

    if (ON_POSTGRES) return;
    await (await openStore(database)).close();
    expect(statSync(database).size).toBeLessThan(size / 5);
  },
  120_000,
);
