import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { newDatabase } from "../support/database.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { LOOPBACK, refresh, register, report, serverOf, update } from "../support/registry.ts";
import { statement } from "../support/statements.ts";

const FAST = { ...LOOPBACK, checkInterval: 0.03 };
const healthOf = async (api, fields) => (await serverOf(api, "a", `health { ${fields} }`)).health;
const reaches = (api, status) =>
  expect.poll(async () => (await healthOf(api, "status")).status).toBe(status);
const stepsOf = async (api) =>
  (
    await api.query("{ events(kinds: [HEALTH]) { nodes { ... on HealthEvent { current } } } }")
  ).events.nodes.map(({ current }) => current);

test("a server's own path is checked, and its statement is left to the cache", async () => {
  let status = 204;
  const mock = await startMock(({ url }, response) =>
    url === "/r4/ping"
      ? response.writeHead(status).end()
      : sendJson(response, statement(), url === "/r4/metadata" ? 200 : 404),
  );
  const api = await startCapgraph(LOOPBACK);
  await register(api, {
    id: "a",
    baseUrl: `${mock.url}/r4`,
    healthCheck: { path: "ping", intervalSeconds: 0.03, failureThreshold: 1 },
  });
  await reaches(api, "UP");
  status = 500;
  await reaches(api, "DOWN");
  expect(await healthOf(api, "lastCheck { ok error { httpStatus } }")).toEqual({
    lastCheck: { ok: false, error: { httpStatus: 500 } },
  });
  expect(mock.count("/metadata")).toBe(1);
});

test("a server that wants a credential is DEGRADED, and up for all that", async () => {
  const mock = await startFhir();
  mock.status = 401;
  const api = await startCapgraph({ ...FAST, servers: [`a=${mock.url}`] });
  await reaches(api, "DEGRADED");
  expect(await healthOf(api, "circuit uptimePercent")).toEqual({
    circuit: "CLOSED",
    uptimePercent: 100,
  });
});

test("while the circuit is open, queries do not fetch", async () => {
  const mock = await startFhir();
  const api = await startCapgraph({
    servers: [`a=${mock.url}`],
    cacheTtl: 0.001,
    checkInterval: 3600,
  });
  await reaches(api, "UP");
  for (let count = 0; count < 3; count++) await report(api, { server: "a", success: false });
  // Lets a refresh that began before the circuit opened come to its end.
  await refresh(api, "a");
  const asked = mock.count("/metadata");
  for (let count = 0; count < 10; count++)
    await api.query('{ servers { totalCount } server(id: "a") { statement { id } } }');
  expect(mock.count("/metadata")).toBe(asked);
});

test("reported failures open the circuit though checks pass, until the cool-down is over", async () => {
  const mock = await startFhir();
  const api = await startCapgraph({ ...FAST, servers: [`a=${mock.url}`] });
  const fail = async (httpStatus) =>
    (await report(api, { server: "a", success: false, httpStatus })).server.health.circuit;
  await reaches(api, "UP");
  const circuits = [];
  for (const status of [400, 404, 422, 500, 502, 503]) circuits.push(await fail(status));
  expect(circuits).toEqual([...Array(5).fill("CLOSED"), "OPEN"]);
  // The cool-down is 3 s. Checks pass at its start and near its end, and must not cut it short.
  for (const ms of [2500, 500]) {
    const checked = mock.count("/metadata");
    await expect.poll(() => mock.count("/metadata")).toBeGreaterThan(checked + 3);
    skipAhead(ms);
  }
  await reaches(api, "UP");
  const [incident, ...others] = (await healthOf(api, "incidents { start end cause }")).incidents;
  expect([incident.cause, others]).toEqual([expect.stringContaining("HTTP 503"), []]);
  expect(Date.parse(incident.end) - Date.parse(incident.start)).toBeGreaterThanOrEqual(3000);
});

test.each([
  [{ server: "none" }, "NOT_FOUND", "server"],
  [{ latencyMs: -1 }, "BAD_USER_INPUT", "latencyMs"],
  [{ httpStatus: 7 }, "BAD_USER_INPUT", "httpStatus"],
])("a report with %j is refused", async (input, code, field) => {
  const api = await startCapgraph({ servers: ["a=examples/statements/lab.json"] });
  expect((await report(api, { server: "a", success: true, ...input })).userErrors).toMatchObject([
    { code, path: ["input", field] },
  ]);
});

test("a pause takes effect at once, and what happens in it does not count", async () => {
  const [mock, api] = await Promise.all([startFhir(), startCapgraph(FAST)]);
  await register(api, { id: "a", baseUrl: mock.url });
  await reaches(api, "UP");
  const pause = async (paused) =>
    (await update(api, "a", { healthCheck: { paused } }, "health { status }")).server.health.status;
  expect(await pause(true)).toBe("PAUSED");
  mock.status = 500;
  for (let count = 0; count < 3; count++) await refresh(api, "a");
  mock.status = 200;
  await pause(false);
  await reaches(api, "UP");
  expect(await healthOf(api, "uptimePercent")).toEqual({ uptimePercent: 100 });
  expect(await stepsOf(api)).toEqual(["UP", "PAUSED", "UNKNOWN", "UP"]);
});

test("a maintenance window ends by itself, however long the interval", async () => {
  const mock = await startFhir();
  const maintenance = [
    {
      servers: ["a"],
      start: "2020-01-01T00:00:00Z",
      end: new Date(Date.now() + 2500).toISOString(),
    },
  ];
  const api = await startCapgraph({ servers: [`a=${mock.url}`], checkInterval: 3600, maintenance });
  await reaches(api, "UP");
  expect(Date.parse((await healthOf(api, "since")).since)).toBeGreaterThanOrEqual(
    Date.parse(maintenance[0].end),
  );
});

test("time in our own queue is neither latency nor a timeout", async () => {
  const mock = await startFhir();
  const servers = Array.from({ length: 6 }, (_, n) => `s${n}=${mock.url}/${n}`);
  const api = await startCapgraph({ servers, hostRate: 3, checkTimeout: 1.5, firstReadWait: 30 });
  const { nodes } = (
    await api.query("{ servers { nodes { health { status lastCheck { latencyMs } } } } }")
  ).servers;
  expect(nodes.map(({ health }) => [health.status, health.lastCheck.latencyMs < 1500])).toEqual(
    Array(6).fill(["UP", true]),
  );
});

test("history survives a restart, which raises no event and counts as no time", async () => {
  const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
  const options = { ...LOOPBACK, database, checkInterval: 3600 };
  const FIELDS =
    "status since circuit uptimePercent latencyMs meetsSla timeline(window: MONTH) { checks failures meanLatencyMs } incidents { start end cause }";
  const first = await startCapgraph(options);
  await register(
    first,
    { id: "a", baseUrl: mock.url, sla: { uptimePercent: 100 } },
    "statement { id }",
  );
  mock.status = 500;
  for (let count = 0; count < 3; count++) await refresh(first, "a");
  const before = await healthOf(first, FIELDS);
  expect(before).toMatchObject({
    status: "DOWN",
    meetsSla: false,
    incidents: [{ start: before.since, end: null }],
  });
  expect(before.timeline.at(-1)).toMatchObject({ checks: 4, failures: 3 });
  await first.close();

  skipAhead(60_000);
  const restartedAt = Date.now();
  const second = await startCapgraph(options);
  expect(await healthOf(second, FIELDS)).toEqual(before);
  await refresh(second, "a");
  expect(await stepsOf(second)).toEqual(["UP", "DOWN"]);
  // The first check stands for 1 ms of being up, so the uptime tells how long it was down.
  const downMs = ({ uptimePercent }) => 100 / uptimePercent - 1;
  const added = downMs(await healthOf(second, "uptimePercent")) - downMs(before);
  expect(added).toBeLessThan((Date.now() - restartedAt) * 1.05);
});

test("checks go on after the clock is set back", async () => {
  const mock = await startFhir();
  const api = await startCapgraph({ ...FAST, servers: [`a=${mock.url}`] });
  const ahead = skipAhead(86_400_000);
  await refresh(api, "a");
  ahead.mockRestore();
  mock.status = 500;
  await expect.poll(() => stepsOf(api)).toContain("DOWN");
});
