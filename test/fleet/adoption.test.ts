import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newDatabase, queryDatabase } from "../support/database.ts";
import { sendJson, startMock } from "../support/mock-server.ts";
import { seededRandom } from "../support/random.ts";
import { LOOPBACK, refresh, register } from "../support/registry.ts";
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

test.each([-1, 367])("%i days are refused", async (days) => {
  await expect(adoptionOf(await startCapgraph(), days)).rejects.toThrow("from 0 to 366 days");
});
