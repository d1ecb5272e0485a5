import { request as forward } from "node:http";
import { describe, expect, test, vi } from "vitest";
import { canConfirm } from "../../src/fleet/statements/doubt.ts";
import * as fetchStates from "../../src/fleet/statements/fetch-state.ts";
import { readStatement } from "../../src/remote/statement.ts";
import { openStore } from "../../src/store/store.ts";
import { asText, failure, startRemote, target } from "../remote/setup.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newDatabase } from "../support/database.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { LOOPBACK, refresh, register, serverOf } from "../support/registry.ts";
import { resource, statement } from "../support/statements.ts";

const SMART = { token_endpoint: "https://auth.example/token", capabilities: ["launch-ehr"] };
const FULL = statement(["Patient", "Group", "Device", "Task"].map((type) => resource(type)));
const EMPTY = statement([]);
const OFTEN = { checkInterval: 0.02 };

const start = (url, options = {}) =>
  startCapgraph({ ...LOOPBACK, servers: [`a=${url}`], ...options });
const supports = async (api, capability) =>
  (await serverOf(api, "a", `supports(capability: "${capability}")`)).supports;
const changes = async (api) =>
  (await api.query("{ events(kinds: [CAPABILITIES]) { nodes { __typename } } }")).events.nodes
    .length;

async function storedState(api, database) {
  await api.close();
  const store = await openStore(database);
  const [{ data }] = await store.write((db) => db.selectFrom("states").selectAll().execute());
  await store.close();
  return JSON.parse(data);
}

/** Gives each of its `statements` and `smarts` once, and the last for good. A SMART answer is a status and a body. */
async function startScripted(statements, smarts = [[404]]) {
  const next = (list) => (list.length > 1 ? list.shift() : list[0]);
  const mock = await startMock(({ url, headers }, response) => {
    if (url.includes("smart-configuration")) {
      const [status, body = ""] = next(mock.smarts);
      return sendJson(response, body, status);
    }
    const body = JSON.stringify(next(mock.statements));
    const etag = `"${body.length}"`;
    sendJson(response, body, headers["if-none-match"] === etag ? 304 : 200, { etag });
  });
  return Object.assign(mock, { statements, smarts });
}

/** Once a further read has begun, those before it are committed. */
const afterReads = (mock, count) =>
  expect.poll(() => mock.count("metadata")).toBeGreaterThan(count);

describe("behind a shared cache", () => {
  /** RFC 9111: it answers from what it has, unless the request's Cache-Control forbids that. */
  function startCache(origin) {
    const kept = new Map();
    return startMock(({ url, headers }, response) => {
      if (kept.has(url) && !/max-age=0|no-cache/.test(headers["cache-control"] ?? ""))
        return sendJson(response, kept.get(url), 200, { age: "100" });
      forward(origin.url + url, { agent: false }, async (answer) => {
        const body = Buffer.concat(await answer.toArray());
        if (answer.statusCode === 200) kept.set(url, body);
        sendJson(response, body, answer.statusCode);
      })
        .on("error", () => sendJson(response, "", 502))
        .end();
    });
  }

  test("a dead server is DOWN, by its statement and by a health path", async () => {
    const origin = await startFhir(FULL, SMART);
    const cache = await startCache(origin);
    const api = await start(cache.url, OFTEN);
    const healthCheck = { path: "/live/metadata" };
    await register(api, { id: "b", baseUrl: `${cache.url}/b`, healthCheck });
    const statuses = async () =>
      (await api.query("{ servers { nodes { health { status } } } }")).servers.nodes.map(
        ({ health }) => health.status,
      );
    await expect.poll(statuses).toEqual(["UP", "UP"]);
    await origin.stop();
    await expect.poll(statuses).toEqual(["DOWN", "DOWN"]);
    expect((await failure(startRemote().fetchSmart(target(cache.url)))).httpStatus).toBe(502);
  });

  test.each([
    [200, "7200", 7200],
    [304, "30, 60", 30],
    [200, "-1", undefined],
  ])("a %d with the Age %s is %s seconds old", async (status, age, ageSeconds) => {
    const mock = await startMock(({ headers }, response) =>
      sendJson(response, "", headers["if-none-match"] ? status : 200, { age }),
    );
    const [remote, server] = [startRemote(), target(mock.url)];
    const read = await remote.fetchMetadata(server, { ...asText, etag: '"1"' });
    const probed = await remote.probe(server, "health");
    expect([read.ageSeconds, probed.ageSeconds]).toEqual([ageSeconds, ageSeconds]);
  });

  test("a check keeps the age", async () => {
    const mock = await startMock((_, response) => sendJson(response, FULL, 200, { age: "7200" }));
    const database = await newDatabase();
    const api = await start(mock.url, { database });
    await supports(api, "Patient");
    expect((await storedState(api, database)).health.lastCheck.ageSeconds).toBe(7200);
  });
});

test("no query reads a server during the pause of its 503, but refreshServer does", async () => {
  const mock = await startMock((_, r) => sendJson(r, "", 503, { "retry-after": "500" }));
  const api = await startCapgraph(LOOPBACK);
  await register(api, { id: "a", baseUrl: mock.url, healthCheck: { paused: true } });
  const ask = async () => {
    await supports(api, "Patient");
    await api.request(`{ statement(source: { url: "${mock.url}/other" }) { fhirVersion } }`);
  };
  await ask();
  skipAhead(400_000);
  await ask();
  await refresh(api, "a");
  expect([mock.count("/metadata"), mock.count("/other/metadata")]).toEqual([3, 1]);
});

describe("a health path that redirects", () => {
  const redirecting = (location) =>
    startMock(({ url }, response) =>
      url === "/health" ? response.writeHead(302, { location }).end() : sendJson(response, FULL),
    );

  test.each([200, 401])("to another host's %d is a failure", async (status) => {
    const other = await startMock((_request, response) => sendJson(response, "", status));
    const mock = await redirecting(`http://login.test:${other.port}/?state=secret`);
    const { code, message } = await failure(startRemote().probe(target(mock.url), "/health"));
    expect([code, message]).toEqual(["HTTP_STATUS", expect.stringContaining("login.test")]);
    expect(message).not.toContain("secret");
  });

  test.each([
    ["/health/", undefined],
    ["/health?full", undefined],
    ["/health/login;jsessionid=secret?next=/health/login", "/health/login"],
  ])("to %s ends at %s", async (location, path) => {
    const { url } = await redirecting(location);
    expect((await startRemote().probe(target(url), "/health")).redirectedTo).toBe(path);
  });

  test("on its own host is a finding, for as long as it does", async () => {
    const mock = await redirecting("/login?token=secret");
    const api = await startCapgraph({ ...LOOPBACK, ...OFTEN });
    await register(api, { id: "a", baseUrl: mock.url, healthCheck: { path: "/health" } });
    const found = async () =>
      (await serverOf(api, "a", "findings { rule message }")).findings.filter(
        ({ rule }) => rule === "health-path-redirects",
      );
    await expect.poll(found).toMatchObject([{ message: expect.stringContaining('"/login".') }]);
    mock.handler = (_request, response) => sendJson(response, FULL);
    await expect.poll(found).toEqual([]);
  });
});

describe("a SMART document", () => {
  const GOOD = [200, SMART];
  const PASSING = [GOOD, [403, "<html>Blocked</html>"], [404], GOOD, [410], [400], [200, {}], GOOD];

  test("stays through passing faults, and goes with a repeated 404", async () => {
    const mock = await startScripted([FULL], [...PASSING]);
    const api = await start(mock.url, OFTEN);
    await afterReads(mock, PASSING.length);
    expect([await supports(api, "smart:launch-ehr"), await changes(api)]).toEqual(["YES", 0]);
    mock.smarts = [[404]];
    await expect.poll(() => supports(api, "smart:launch-ehr")).toBe("NO");
    expect(await changes(api)).toBe(1);
  });

  test("does so for a URL that is not registered", async () => {
    const { url } = await startScripted([FULL], [...PASSING, [404], [500], [404]]);
    const remote = startRemote();
    let previous = await readStatement(remote, target(url));
    const kept = [];
    while (kept.length < PASSING.length + 2) {
      previous = await readStatement(remote, target(url), { previous });
      kept.push(previous.smart !== undefined);
    }
    expect(kept).toEqual([...PASSING.map(() => true), true, false]);
  });
});

describe("a statement that has lost most capabilities", () => {
  test("once is no change, and for good is one", async () => {
    const mock = await startScripted([FULL, EMPTY, FULL, EMPTY, FULL]);
    const api = await start(mock.url, OFTEN);
    await afterReads(mock, 5);
    expect([await supports(api, "Patient"), await changes(api)]).toEqual(["YES", 0]);
    mock.statements = [statement([resource("Task")])];
    await expect.poll(() => supports(api, "Patient")).toBe("NO");
    expect(await changes(api)).toBe(1);
  });

  test("is believed after a pause, across a restart, unlike a small loss", async () => {
    const fewer = statement(FULL.rest[0].resource.slice(0, 3));
    const mock = await startScripted([FULL, fewer, EMPTY]);
    const database = await newDatabase();
    const first = await startCapgraph({ ...LOOPBACK, database });
    await register(first, { id: "a", baseUrl: mock.url, healthCheck: { paused: true } });
    await supports(first, "Task");
    skipAhead(3_600_000);
    await expect.poll(() => supports(first, "Task")).toBe("NO");
    skipAhead(3_600_000);
    // The API does not show a doubt, so there is nothing else to wait for.
    const doubted = vi.spyOn(fetchStates, "fetchStateInDoubt");
    await supports(first, "Patient");
    await expect.poll(() => doubted.mock.calls.length).toBe(1);
    expect([await supports(first, "Patient"), await changes(first)]).toEqual(["YES", 1]);
    expect((await storedState(first, database)).fetch.doubtedAt).toBeDefined();
    expect(mock.count("metadata")).toBe(3);

    skipAhead(30_000);
    const second = await startCapgraph({ ...LOOPBACK, database });
    await expect.poll(() => supports(second, "Patient")).not.toBe("YES");
    expect([mock.count("metadata"), await changes(second)]).toEqual([4, 2]);
  });

  test("is not confirmed by a reading that follows at once", () => {
    const server = { registration: {}, state: { fetch: { doubtedAt: 1000 } } };
    const confirms = (at) => canConfirm(server, at, { checkInterval: 60 });
    expect([confirms(30_999), confirms(31_000)]).toEqual([false, true]);
  });

  test("is taken at once by refreshServer, as is a 404 for the SMART document", async () => {
    const mock = await startScripted([FULL], [[200, SMART]]);
    const api = await start(mock.url);
    await supports(api, "Patient");
    Object.assign(mock, { statements: [EMPTY], smarts: [[404]] });
    await refresh(api, "a");
    expect(await supports(api, "Patient")).not.toBe("YES");
    expect([await supports(api, "smart:launch-ehr"), await changes(api)]).toEqual(["NO", 1]);
    expect(mock.requests.slice(-2).map(({ headers }) => headers["cache-control"])).toEqual([
      "no-cache",
      "no-cache",
    ]);
  });
});
