import { expect, test } from "vitest";
import { explain } from "../../../src/index.ts";
import { fetchStatement } from "../../../src/node/index.ts";
import { openStore } from "../../../src/store/store.ts";
import { runJson } from "../../cli/setup.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { newDatabase } from "../../support/database.ts";
import { sendJson, startMock } from "../../support/mock-server.ts";
import { LOOPBACK, refresh, serverOf } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";

const SMART = { token_endpoint: "https://auth.example/token", capabilities: ["launch-ehr"] };

/** `smart` is the document, or the status that is answered in its place. */
async function startServer(smart, headers = {}) {
  const mock = await startMock((request, response) => {
    if (!request.url.includes("smart-configuration")) {
      const isSame = headers.etag && request.headers["if-none-match"] === headers.etag;
      return isSame
        ? response.writeHead(304).end()
        : sendJson(response, mock.statement, 200, headers);
    }
    return typeof mock.smart === "number"
      ? sendJson(response, {}, mock.smart)
      : sendJson(response, mock.smart);
  });
  return Object.assign(mock, { smart, statement: statement() });
}

const start = (mock, options = {}) =>
  startCapgraph({ ...LOOPBACK, servers: [`a=${mock.url}`], ...options });

async function stateOf(api) {
  const fields = 'supports(capability: "smart:launch-ehr") revisions { totalCount }';
  await serverOf(api, "a", 'supports(capability: "Patient")');
  const { supports, revisions } = await serverOf(api, "a", fields);
  const { events } = await api.query(`{ events(kinds: [CAPABILITIES]) { nodes {
    ... on CapabilitiesEvent { changes { breaking removed } }
  } } }`);
  return [supports, revisions.totalCount, events.nodes.map(({ changes }) => changes)];
}

async function stateAfter(api, mock, change) {
  Object.assign(mock, change);
  await refresh(api, "a");
  return stateOf(api);
}

test.each([500, 403])(
  "a SMART document that only gives %d is UNKNOWN, with the cause",
  async (status) => {
    const mock = await startServer(status);
    const asked = ["smart:launch-ehr", "guide:smart", "security:smart-on-fhir", "security:oauth"];
    const unknown = asked.map(() => ({
      verdict: "UNKNOWN",
      reason: expect.stringContaining(`HTTP ${status}`),
      evidence: expect.arrayContaining([{ path: "smart-configuration" }]),
    }));
    const fetched = await fetchStatement(mock.url);
    expect(asked.map((each) => explain(fetched, each))).toMatchObject(unknown);
    const { json } = await runJson([
      "analyze",
      mock.url,
      ...asked.flatMap((each) => ["--assert", each]),
    ]);
    expect(json.assertions).toMatchObject(unknown);
    expect(json.server.smart).toBeUndefined();

    const fields = `explain(capabilities: ${JSON.stringify(asked)}) { verdict reason evidence { path } }`;
    const api = await start(mock);
    expect(
      await api.query(`{
    server(id: "a") { smart { source } ${fields} }
    statement(source: { url: "${mock.url}" }) { ${fields} }
  }`),
    ).toMatchObject({ server: { smart: null, explain: unknown }, statement: { explain: unknown } });
  },
);

test("its first reading is no change, and the next is measured from it", async () => {
  const mock = await startServer(500);
  const api = await start(mock);
  expect(await stateOf(api)).toEqual(["UNKNOWN", 1, []]);
  expect(await stateAfter(api, mock, { smart: "<html>Sign in</html>" })).toEqual([
    "UNKNOWN",
    1,
    [],
  ]);
  expect(await stateAfter(api, mock, { smart: SMART })).toEqual(["YES", 1, []]);
  expect(await stateAfter(api, mock, { smart: 500 })).toEqual(["YES", 1, []]);
  expect(await stateAfter(api, mock, { smart: { ...SMART, capabilities: [] } })).toEqual([
    "NO",
    2,
    [{ breaking: true, removed: ["smart:launch-ehr"] }],
  ]);
});

test("refreshServer believes a 400 in place of the document, but not a 403", async () => {
  const mock = await startServer(SMART);
  const api = await start(mock);
  await stateOf(api);
  expect(await stateAfter(api, mock, { smart: 403 })).toEqual(["YES", 1, []]);
  expect(await stateAfter(api, mock, { smart: 400 })).toEqual([
    "NO",
    2,
    [{ breaking: true, removed: expect.arrayContaining(["smart:launch-ehr"]) }],
  ]);
});

test("an event from before the first reading keeps its statements", async () => {
  const mock = await startServer(500);
  const api = await start(mock);
  await stateOf(api);
  const added = [{ breaking: false, removed: [] }];
  const grown = statement([resource("Patient"), resource("Group")]);
  expect(await stateAfter(api, mock, { statement: grown })).toEqual(["UNKNOWN", 2, added]);
  await stateAfter(api, mock, { smart: SMART });
  const restamped = { ...grown, date: "2026-02-02" };
  expect(await stateAfter(api, mock, { statement: restamped })).toEqual(["YES", 3, added]);
});

test("a server that has said that it has none stays NO, and adding one is a change", async () => {
  const mock = await startServer(500);
  const api = await start(mock);
  await stateOf(api);
  expect(await stateAfter(api, mock, { smart: 404 })).toEqual(["NO", 1, []]);
  await stateAfter(api, mock, { smart: 500 });
  expect(await stateAfter(api, mock, { smart: 500 })).toEqual(["NO", 1, []]);
  expect(await stateAfter(api, mock, { smart: SMART })).toEqual([
    "YES",
    2,
    [{ breaking: false, removed: [] }],
  ]);
});

test("a check reads it although the statement is not modified", async () => {
  const mock = await startServer(500, { etag: '"1"' });
  const api = await start(mock, { checkInterval: 0.05 });
  expect(await stateOf(api)).toEqual(["UNKNOWN", 1, []]);
  mock.smart = SMART;
  await expect.poll(() => stateOf(api)).toEqual(["YES", 1, []]);
});

test("nor is it a change for a server that an earlier release stored without it", async () => {
  const [mock, database] = [await startServer(404), await newDatabase()];
  const earlier = await start(mock, { database });
  await stateOf(earlier);
  await earlier.close();
  const store = await openStore(database);
  await store.write(async (db) => {
    const state = JSON.parse((await db.selectFrom("states").selectAll().execute())[0].data);
    delete state.fetch.smartAskedAt;
    await db
      .updateTable("states")
      .set({ data: JSON.stringify(state) })
      .execute();
  });
  await store.close();

  mock.smart = SMART;
  const [verdict, , events] = await stateAfter(await start(mock, { database }), mock, {});
  expect([verdict, events]).toEqual(["YES", []]);
});
