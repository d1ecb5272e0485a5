import { expect, test } from "vitest";
import { graphql } from "../../generated/index.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { skipAhead } from "../../support/clock.ts";
import { startFhir } from "../../support/mock-server.ts";
import { hold, idsOf, UNTHROTTLED } from "../../support/samples.ts";
import { resource, statement } from "../../support/statements.ts";

const Cached = graphql(`
  query Cached {
    server(id: "a") {
      statement { resources { type } }
      freshness { fetchedAt stale error { code httpStatus } }
    }
  }
`);
const Readers = graphql(`
  query Readers {
    servers(where: { supports: ["Patient.read"] }) { totalCount unknownCount nodes { id } }
  }
`);
const Refresh = graphql(`
  mutation Refresh($id: ID!) {
    refreshServer(id: $id) {
      server { statement { resources { type } } freshness { error { code } } }
      userErrors { code message }
    }
  }
`);
const ByUrl = graphql(`
  query CachedByUrl($url: String!) {
    statement(source: { url: $url }) { resources { type } }
  }
`);

const WITH_GROUP = statement([resource("Group")]);
const GROWN = statement([resource("Group"), resource("Patient")]);
const typesOf = ({ statement }) => statement?.resources.map(({ type }) => type);
const times = (count, send) => Promise.all(Array.from({ length: count }, send));

async function startOn(mock, options = {}) {
  const capgraph = await startCapgraph({
    servers: [`a=${mock.url}`],
    checkInterval: 3600,
    firstReadWait: 30,
    ...UNTHROTTLED,
    ...options,
  });
  return { ...capgraph, read: async () => (await capgraph.query(Cached)).server };
}

test("100 concurrent queries on a cold server cause one request", async () => {
  const mock = await startFhir();
  const release = hold(mock);
  const capgraph = await startOn(mock);
  const answers = times(100, capgraph.read);
  await expect.poll(() => mock.count("/metadata")).toBeGreaterThan(0);
  await capgraph.query("{ __typename }");
  release();

  expect((await answers).map(typesOf)).toEqual(Array(100).fill(["Patient"]));
  expect(await capgraph.read()).toMatchObject({ freshness: { stale: false, error: null } });
  expect(mock.count("/metadata")).toBe(1);
});

test("so do 100 on a URL that is not registered", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock, { servers: [], allowNetworks: ["127.0.0.1"] });
  const answers = await times(100, () => capgraph.query(ByUrl, { url: mock.url }));

  expect(answers.map(typesOf)).toEqual(Array(100).fill(["Patient"]));
  expect(mock.count("/metadata")).toBe(1);
});

test("a hanging server holds up no other past the wait, and counts as unknown", async () => {
  const [good, hanging] = [await startFhir(), await startFhir()];
  const release = hold(hanging);
  const capgraph = await startOn(good, {
    servers: [`a=${good.url}`, `hanging=${hanging.url}`],
    firstReadWait: 0.3,
  });
  const readers = async () => (await capgraph.query(Readers)).servers;

  await expect.poll(readers).toEqual({ totalCount: 1, unknownCount: 1, nodes: [{ id: "a" }] });

  // Its one request is still open, so those answers did not wait for it to time out.
  release();
  await expect.poll(readers).toMatchObject({ totalCount: 2, unknownCount: 0 });
  expect(hanging.count("/metadata")).toBe(1);
});

test("a cross-server query waits for a first read that comes within the wait", async () => {
  const mock = await startFhir();
  const release = hold(mock);
  const capgraph = await startOn(mock);
  const answer = capgraph.query(Readers);
  await expect.poll(() => mock.count("/metadata")).toBe(1);
  await capgraph.query("{ __typename }");
  release();

  expect(idsOf((await answer).servers)).toEqual(["a"]);
});

test("a stale statement is served while one request refreshes it", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock, { cacheTtl: 0.2 });
  const first = await capgraph.read();
  mock.statement = GROWN;
  const release = hold(mock);

  await expect.poll(async () => (await capgraph.read()).freshness.stale).toBe(true);
  expect((await times(10, capgraph.read)).map(typesOf)).toEqual(Array(10).fill(["Patient"]));
  await expect.poll(() => mock.count("/metadata")).toBe(2);

  release();
  await expect.poll(async () => typesOf(await capgraph.read())).toEqual(["Group", "Patient"]);
  const { fetchedAt } = (await capgraph.read()).freshness;
  expect(Date.parse(fetchedAt)).toBeGreaterThan(Date.parse(first.freshness.fetchedAt));
});

test("the last good statement is kept through failures, until the server recovers", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock, { cacheTtl: 0.05 });
  await capgraph.read();
  mock.status = 500;

  await expect.poll(capgraph.read).toMatchObject({
    statement: { resources: [{ type: "Patient" }] },
    freshness: { stale: true, error: { code: "HTTP_STATUS", httpStatus: 500 } },
  });
  expect(idsOf((await capgraph.query(Readers)).servers)).toEqual(["a"]);

  Object.assign(mock, { status: 200, statement: GROWN });
  // Past the back-off.
  skipAhead(2000);
  await expect.poll(capgraph.read).toMatchObject({
    statement: { resources: [{ type: "Group" }, { type: "Patient" }] },
    freshness: { error: null },
  });
});

test("a failing server is backed off, not asked again by every query", async () => {
  const mock = await startFhir();
  mock.status = 500;
  const capgraph = await startOn(mock);

  for (let query = 0; query < 40; query++) {
    expect((await capgraph.read()).freshness.error.code).toBe("HTTP_STATUS");
  }
  expect(mock.count("/metadata")).toBeLessThan(8);
});

test("refreshServer reads again past every cache, and answers with the new statement", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock);
  await capgraph.read();
  mock.statement = WITH_GROUP;
  expect(typesOf(await capgraph.read())).toEqual(["Patient"]);

  const { server, userErrors } = (await capgraph.query(Refresh, { id: "a" })).refreshServer;

  expect([typesOf(server), userErrors]).toEqual([["Group"], []]);
  expect(idsOf((await capgraph.query(Readers)).servers)).toEqual([]);
  const { headers } = mock.requests.findLast(({ url }) => url.includes("/metadata"));
  expect(headers["cache-control"]).toBe("no-cache");
});

test("a refresh that fails keeps the statement and says why", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock);
  await capgraph.read();
  mock.status = 403;

  const { server } = (await capgraph.query(Refresh, { id: "a" })).refreshServer;

  expect([typesOf(server), server.freshness.error.code]).toEqual([["Patient"], "UNAUTHORIZED"]);
});

test("refreshing an unknown server is a user error", async () => {
  const capgraph = await startCapgraph();

  expect((await capgraph.query(Refresh, { id: "nowhere" })).refreshServer).toEqual({
    server: null,
    userErrors: [{ code: "NOT_FOUND", message: expect.stringContaining("No server") }],
  });
});
