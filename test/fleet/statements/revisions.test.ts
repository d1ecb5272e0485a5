import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openStore } from "../../../src/store/store.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { corpus, corpusBytes } from "../../support/corpus.ts";
import { newDatabase } from "../../support/database.ts";
import { sendJson, startFhir } from "../../support/mock-server.ts";
import { seededRandom } from "../../support/random.ts";
import { refresh, serverOf } from "../../support/registry.ts";
import { folderOf, hold, UNTHROTTLED } from "../../support/samples.ts";
import { shuffled } from "../../support/shuffled.ts";
import { resource, statement } from "../../support/statements.ts";

const withParams = (...params) => statement([resource("Patient", { params })]);
const EVENTS = `{ events(kinds: [CAPABILITIES]) { nodes { ... on CapabilitiesEvent {
  changes { breaking added removed }
} } } }`;
const changesOf = async (api) => (await api.query(EVENTS)).events.nodes.map((e) => e.changes);
const countOf = async (api) =>
  (await serverOf(api, "a", "revisions { totalCount }")).revisions.totalCount;

async function startOn(mock, options = {}) {
  const api = await startCapgraph({ ...UNTHROTTLED, servers: [`a=${mock.url}`], ...options });
  await expect.poll(() => countOf(api), { timeout: 10_000 }).toBe(1);
  return api;
}

async function restampsThenDrops(bytes) {
  const raw = JSON.parse(bytes.toString());
  const random = seededRandom(7);
  const mock = await startFhir();
  let stamp = 0;
  Object.defineProperty(mock, "statement", {
    get: () => ({
      ...shuffled(raw, random),
      id: `id-${++stamp}`,
      date: new Date(stamp * 1e9).toISOString(),
      text: { status: "generated", div: `<div>${stamp}</div>` },
    }),
  });
  const api = await startOn(mock, { checkInterval: 0.05 });
  async function readOften() {
    for (let round = 0; round < 3; round++) await refresh(api, "a");
    const enough = stamp + 3;
    await expect.poll(() => stamp, { timeout: 20_000 }).toBeGreaterThan(enough);
  }
  await readOften();
  expect(await changesOf(api)).toEqual([]);

  const patient = raw.rest[0].resource.find(({ type }) => type === "Patient");
  patient.searchParam = patient.searchParam.filter(({ name }) => name !== "birthdate");
  await readOften();
  expect(await changesOf(api)).toEqual([
    { breaking: true, added: [], removed: expect.arrayContaining(["Patient?birthdate"]) },
  ]);
  expect(await countOf(api)).toBe(2);
}

test(
  "restamping and reshuffling raise no event, and a dropped parameter raises one",
  () => restampsThenDrops(readFileSync("examples/statements/hospital.json")),
  60_000,
);

test.skipIf(!corpus)(
  "the same holds for a real statement",
  () => restampsThenDrops(corpusBytes("statements/azure-healthcare-apis_r4.json")),
  60_000,
);

test("there and back is two revisions, paged newest first, each a source", async () => {
  const mock = await startFhir(withParams("x"));
  const api = await startOn(mock);
  for (const next of [withParams(), withParams("x")]) {
    mock.statement = next;
    await refresh(api, "a");
  }
  const page = async (args) => {
    const fields = "nodes { id changes { added removed } } pageInfo { hasNextPage endCursor }";
    return (await serverOf(api, "a", `revisions(${args}) { ${fields} }`)).revisions;
  };
  const first = await page("first: 2");
  expect(first.nodes.map(({ changes }) => changes)).toEqual([
    { added: ["Patient?x"], removed: [] },
    { added: [], removed: ["Patient?x"] },
  ]);
  expect(await page(`after: "${first.pageInfo.endCursor}"`)).toMatchObject({
    nodes: [{ changes: null }],
    pageInfo: { hasNextPage: false },
  });
  const source = `{ revision: "${first.nodes[1].id}" }`;
  const old = await api.query(`{ statement(source: ${source}) { document } }`);
  expect(JSON.parse(old.statement.document)).toEqual(withParams());
});

const SMART = { token_endpoint: "/token", capabilities: [] };
const XML = `<CapabilityStatement xmlns="http://hl7.org/fhir">
  <software><name value="Sample FHIR"/><version value="1.0"/></software>
  <fhirVersion value="4.0.1"/><format value="json"/>
  <rest><mode value="server"/><resource><type value="Patient"/>
    <interaction><code value="read"/></interaction>
    <interaction><code value="search-type"/></interaction>
  </resource></rest></CapabilityStatement>`;
const software = { name: "Sample FHIR", version: "2.0" };

test.each([
  ["the publisher", { statement: statement(undefined, { publisher: "New" }) }, []],
  ["JSON to XML", { statement: XML }, []],
  ["the software version", { statement: statement(undefined, { software }) }, [false]],
  ["the SMART scopes", { smart: { ...SMART, scopes_supported: ["openid"] } }, [false]],
  ["the token endpoint", { smart: { ...SMART, token_endpoint: "/moved" } }, [true]],
])("a change of %s", async (_name, change, breaking) => {
  const mock = await startFhir(statement(), SMART);
  const api = await startOn(mock);
  const before = await serverOf(api, "a", "statement { id }");
  Object.assign(mock, change);
  expect(await refresh(api, "a", "statement { id }")).not.toEqual(before);
  expect((await changesOf(api)).map((each) => each.breaking)).toEqual(breaking);
  expect(await countOf(api)).toBe(1 + breaking.length);
});

test("a file is read again on refresh", async () => {
  const folder = folderOf({ "a.json": withParams("x") });
  const api = await startCapgraph({ servers: [folder] });
  writeFileSync(join(folder, "a.json"), JSON.stringify(withParams()));
  await refresh(api, "a");
  expect(await changesOf(api)).toEqual([{ breaking: true, added: [], removed: ["Patient?x"] }]);
});

test("reads at the same time raise one event", async () => {
  const mock = await startFhir(withParams("x"));
  const api = await startOn(mock);
  mock.statement = withParams();
  const asked = mock.count("/metadata");
  const release = hold(mock);
  const refreshes = Promise.all([1, 2, 3].map(() => refresh(api, "a")));
  await expect.poll(() => mock.count("/metadata"), { timeout: 10_000 }).toBe(asked + 3);
  release();
  await refreshes;
  expect(await changesOf(api)).toHaveLength(1);
});

test("a read that finds the old statement, after another brought a new one, is done again", async () => {
  const mock = await startFhir(withParams("x"));
  const api = await startOn(mock);
  const { handler } = mock;
  const held = [];
  mock.handler = (request, response) =>
    request.url.includes("/metadata") ? held.push(response) : handler(request, response);
  const earlier = refresh(api, "a");
  await expect.poll(() => held.length, { timeout: 10_000 }).toBe(1);
  const later = refresh(api, "a", 'supports(capability: "Patient?x")');
  await expect.poll(() => held.length, { timeout: 10_000 }).toBe(2);
  mock.handler = handler;
  sendJson(held[0], withParams(), 200, { etag: '"without"' });
  await earlier;
  sendJson(held[1], withParams("x"), 200, { etag: '"with"' });
  expect(await later).toEqual({ supports: "YES" });
  expect(await countOf(api)).toBe(3);
});

test("a relative endpoint that the first release stored under the base URL has not moved", async () => {
  const mock = await startFhir();
  const url = `${mock.url}/ehr/r4`;
  mock.smart = { token_endpoint: `${url}/auth/token` };
  const api = await startOn({ url });
  const tokenAfter = async (token_endpoint) => {
    mock.smart = { token_endpoint };
    return (await refresh(api, "a", "smart { tokenEndpoint }")).smart.tokenEndpoint;
  };
  expect(await tokenAfter("auth/token")).toBe(`${mock.url}/ehr/auth/token`);
  expect(await changesOf(api)).toEqual([]);
  await tokenAfter("other/token");
  expect(await changesOf(api)).toMatchObject([{ breaking: true }]);
});

test("what an older parser read is read again from the store, with no event", async () => {
  const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
  await (await startOn(mock, { database })).close();
  const store = await openStore(database);
  await store.write(async (db) => {
    const { data } = await db.selectFrom("states").select("data").executeTakeFirstOrThrow();
    const state = JSON.parse(data);
    Object.assign(state.reading, { parserVersion: 0, software: { name: "Misread" } });
    await db
      .updateTable("states")
      .set({ data: JSON.stringify(state) })
      .execute();
  });
  await store.close();
  hold(mock);

  const api = await startOn(mock, { database });
  const read = async () => (await serverOf(api, "a", "statement { software { name } }")).statement;
  await expect.poll(read, { timeout: 10_000 }).toEqual({ software: { name: "Sample FHIR" } });
  expect(await changesOf(api)).toEqual([]);
  expect(await countOf(api)).toBe(1);
});
