import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newDatabase, queryDatabase } from "../support/database.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { seededRandom } from "../support/random.ts";
import { LOOPBACK, refresh, register, update } from "../support/registry.ts";
import { resource, statement } from "../support/statements.ts";

const DAY = 86_400_000;
const SEARCH = "GET Patient?name&_sort";
/** Each with its verdict on that search. */
const VERSIONS = [
  [["name", "_sort"], "yes"],
  [["name", "_sort", "gender"], "yes"],
  [["name"], "unknown"],
  [["gender"], "no"],
];

async function adoptionOf(api, days, where = null) {
  const { aggregate } = await api.query(
    `query ($where: ServerFilter, $days: Int) { aggregate(where: $where) {
      adoption(capability: "${SEARCH}", days: $days) { at counts { yes no unknown unread } } } }`,
    { where, days },
  );
  return aggregate.adoption;
}

test("each day's counts are those of the statements that the servers had at its end", async () => {
  const random = seededRandom(16);
  const ids = [..."abcde"];
  const running = {};
  const mock = await startMock(({ url }, response) => {
    const [params] = (url.endsWith("/metadata") && running[url.split("/")[1]]) || [];
    sendJson(response, statement([resource("Patient", { params })]), params ? 200 : 404);
  });
  skipAhead(DAY * 1.5 - (Date.now() % DAY));
  const options = { ...LOOPBACK, database: await newDatabase(), checkInterval: "24h" };
  const api = await startCapgraph(options);

  const days = [{ end: Date.now() - (Date.now() % DAY) - 1, had: {} }];
  for (let day = 0; day < 6; day++) {
    if (day > 0) skipAhead(DAY);
    for (let changes = day === 3 ? 0 : 4; changes > 0; changes--) {
      const id = ids[Math.floor(random() * ids.length)];
      const isNew = !running[id];
      running[id] = VERSIONS[Math.floor(random() * VERSIONS.length)];
      if (isNew)
        await register(api, { id, baseUrl: `${mock.url}/${id}`, healthCheck: { paused: true } });
      await refresh(api, id);
      // So that what has been read before is built on.
      await adoptionOf(api, changes);
    }
    days.push({ end: days.at(-1).end + DAY, had: { ...running } });
  }
  await register(api, { id: "dead", baseUrl: `${mock.url}/dead` });

  const expected = (among, count) =>
    days.slice(-count - 1).map(({ end, had }, at) => {
      const counts = { yes: 0, no: 0, unknown: 0, unread: 0 };
      for (const id of among) counts[had[id]?.[1] ?? "unread"]++;
      const isToday = expect.toSatisfy(
        (now) => end - DAY < Date.parse(now) && Date.parse(now) <= Date.now(),
      );
      return { at: at === count ? isToday : new Date(end).toISOString(), counts };
    });
  const all = [...Object.keys(running), "dead"];
  expect(
    new Set(expected(all, 6).map(({ counts }) => JSON.stringify(counts))).size,
  ).toBeGreaterThan(4);
  expect(await adoptionOf(api, 2)).toEqual(expected(all, 2));
  expect(await adoptionOf(api, 6)).toEqual(expected(all, 6));
  expect(await adoptionOf(api, 0)).toEqual(expected(all, 0));
  expect(await adoptionOf(api, 4, { ids: all.slice(0, 2) })).toEqual(expected(all.slice(0, 2), 4));
  await api.close();

  // As after an upgrade, and once the shapes that nobody has are past retention.
  const named = "select id from revisions where previous_shape is not null order by id";
  expect(await queryDatabase(options.database, named)).not.toEqual([]);
  await queryDatabase(options.database, "update revisions set previous_shape = null");
  await queryDatabase(
    options.database,
    "delete from capability_sets where id not in (select set_id from states where set_id is not null)",
  );
  const restarted = await startCapgraph(options);
  expect(await adoptionOf(restarted, 6)).toEqual(expected(all, 6));
  await restarted.close();
  expect(await queryDatabase(options.database, named)).not.toEqual([]);
});

/** `a` and `b` have been YES since yesterday. */
async function startPair(options = {}) {
  const mock = await startFhir();
  // With bytes of their own, so that no other test's verdict on them is remembered.
  const versions = VERSIONS.map(([params]) =>
    statement([resource("Patient", { params })], { id: randomUUID() }),
  );
  skipAhead(DAY * 1.5 - (Date.now() % DAY));
  const api = await startCapgraph({ ...LOOPBACK, ...options });
  async function become(id, version) {
    mock.statement = versions[version];
    await refresh(api, id);
  }
  for (const id of ["a", "b"]) {
    await register(api, { id, baseUrl: `${mock.url}/${id}`, healthCheck: { paused: true } });
    await become(id, 0);
  }
  skipAhead(DAY);
  return { api, become };
}

const standingsOf = async (api, id, days = 1) =>
  (await adoptionOf(api, days, { ids: [id] })).map(({ counts }) =>
    Object.keys(counts).find((key) => counts[key]),
  );

test("a server that moves to a dead URL keeps its past", async () => {
  const { api } = await startPair();
  const dead = Object.assign(await startFhir(), { status: 404 });
  await update(api, "a", { baseUrl: dead.url });
  expect(await standingsOf(api, "a", 2)).toEqual(["unread", "yes", "unread"]);
});

test("a change under a clock that was set back moves no other server's", async () => {
  const { api, become } = await startPair();
  skipAhead(2 * DAY);
  await become("a", 3);
  skipAhead(-2 * DAY);
  await become("b", 1);
  skipAhead(2 * DAY);
  expect(await standingsOf(api, "a", 3)).toEqual(["yes", "yes", "yes", "no"]);
});

test("an old statement that is lost counts as none, and fails no other server", async () => {
  const database = await newDatabase();
  const { api, become } = await startPair({ database });
  for (const id of ["a", "b"]) await become(id, 3);
  await api.close();
  await queryDatabase(database, "update revisions set previous_shape = null");
  await queryDatabase(
    database,
    "delete from documents where server_key = 1 and id in (select previous_document_id from revisions)",
  );
  const restarted = await startCapgraph({ database });
  expect(await standingsOf(restarted, "a")).toEqual(["unread", "no"]);
  expect(await standingsOf(restarted, "b")).toEqual(["yes", "no"]);
});

test.each([-1, 367])("%i days are refused", async (days) => {
  await expect(adoptionOf(await startCapgraph(), days)).rejects.toThrow("from 0 to 366 days");
});
