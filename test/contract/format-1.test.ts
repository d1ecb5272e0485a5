import { readFileSync } from "node:fs";
import { Server, Socket } from "node:net";
import { text } from "node:stream/consumers";
import { afterEach, expect, test, vi } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { ON_POSTGRES, queryDatabase } from "../support/database.ts";
import { startMock } from "../support/mock-server.ts";
import { serverOf } from "../support/registry.ts";
import { copyOfFormat1 } from "./format-1/copy.ts";
import {
  FIRST,
  NORTH,
  REPORTED_MS,
  REQUIREMENT,
  SECOND,
  SMART,
  WEBHOOK,
} from "./format-1/inputs.ts";

const made = JSON.parse(readFileSync(new URL("format-1/made.json", import.meta.url), "utf8"));
const whileMade = expect.toSatisfy(
  (at) => made.began <= Date.parse(at) && Date.parse(at) <= made.ended,
);
const configured = (id) => ({ id, baseUrl: `${made.others}/${id}`, healthCheck: { paused: true } });

/** With the clock where the script left it, nothing is stale or past retention. */
async function open(options = {}, now = made.ended) {
  const database = await copyOfFormat1();
  vi.useFakeTimers({ toFake: ["Date"], now });
  refuseOldPorts();
  return startCapgraph({ database, servers: [configured("lab")], ...options });
}

/** Whatever listens on the ports of the script's mocks today, it is not ours to call. */
function refuseOldPorts() {
  const old = [made.north, made.others].map((url) => Number(new URL(url).port));
  const { connect } = Socket.prototype;
  const ours = new Set();
  const { listen } = Server.prototype;
  vi.spyOn(Server.prototype, "listen").mockImplementation(function (...args) {
    return listen.apply(
      this.once("listening", () => ours.add(this.address().port)),
      args,
    );
  });
  vi.spyOn(Socket.prototype, "connect").mockImplementation(function (...args) {
    const port = Number(args.flat()[0]?.port);
    if (!old.includes(port) || ours.has(port)) return connect.apply(this, args);
    refused.push(port);
    return this.destroy(new Error("That mock is long gone."));
  });
}

const refused = [];
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  expect(refused.splice(0)).toEqual([]);
});

test("the sample is of format 1, and has rows in every table", async () => {
  const database = await copyOfFormat1();
  const column = async (sql) =>
    (await queryDatabase(database, sql)).map((row) => Object.values(row)[0]);
  const tables = await column(
    ON_POSTGRES
      ? "select tablename from pg_tables where schemaname = 'public'"
      : "select name from sqlite_master where type = 'table'",
  );
  expect(await column("select version from capgraph_format")).toEqual([1]);
  expect(tables).toHaveLength(11);
  for (const table of tables) expect(await column(`select 1 from ${table} limit 1`)).toEqual([1]);
});

test("registrations, statements, SMART and revisions", async () => {
  const api = await open();
  expect(
    (await api.query("{ servers(orderBy: ID) { nodes { id baseUrl managedBy } } }")).servers.nodes,
  ).toEqual([
    { id: "lab", baseUrl: `${made.others}/lab`, managedBy: "CONFIGURATION" },
    { id: "north", baseUrl: made.north, managedBy: "API" },
  ]);
  const north = await serverOf(
    api,
    "north",
    `id name identifiers organizations { name identifier }
    tags specialties performanceTier location availabilityZone declared
    sla { uptimePercent maxResponseMs supportLevel }
    trust { certification securityLevel dataClassification }
    healthCheck { path intervalSeconds timeoutSeconds failureThreshold recoveryThreshold paused }
    freshness { fetchedAt stale error { code } }
    smart { authorizationEndpoint tokenEndpoint capabilities }
    statement { document software { name version } }
    revisions { nodes { seenAt statement { document } changes { added removed } } }`,
  );
  expect(north).toEqual({
    ...NORTH,
    healthCheck: { ...NORTH.healthCheck, paused: true },
    freshness: { fetchedAt: whileMade, stale: false, error: null },
    smart: {
      authorizationEndpoint: SMART.authorization_endpoint,
      tokenEndpoint: SMART.token_endpoint,
      capabilities: SMART.capabilities,
    },
    statement: { document: JSON.stringify(SECOND), software: SECOND.software },
    revisions: {
      nodes: [
        {
          seenAt: whileMade,
          statement: { document: JSON.stringify(SECOND) },
          changes: { added: ["Patient?active"], removed: ["Patient?gender"] },
        },
        { seenAt: whileMade, statement: { document: JSON.stringify(FIRST) }, changes: null },
      ],
    },
  });
});

test("shapes and definitions", async () => {
  const api = await open();
  const data = await api.query(`{
    requirements { url }
    active: servers(where: { supports: ["Patient?active", "smart:launch-standalone"] }) { nodes { id } }
    conforming: servers(where: { conformsTo: { requirement: "${REQUIREMENT.id}" } }) { nodes { id } }
  }`);
  expect(data).toEqual({
    requirements: [{ url: REQUIREMENT.url }],
    active: { nodes: [{ id: "north" }] },
    conforming: { nodes: [{ id: "lab" }] },
  });
});

test.each(["HOUR", "DAY", "WEEK", "MONTH"])("health, rolled up by the %s", async (window) => {
  const { health } = await serverOf(
    await open(),
    "north",
    `health { status since
    incidents { start end cause } timeline(window: ${window}) { checks failures }
    uptimePercent(window: ${window}) slowest: latencyMs(window: ${window}, percentile: 100) }`,
  );
  const total = (key) => health.timeline.reduce((sum, bucket) => sum + bucket[key], 0);
  expect(health).toMatchObject({
    status: "PAUSED",
    since: whileMade,
    incidents: [{ start: whileMade, end: whileMade, cause: expect.stringContaining("500") }],
    uptimePercent: expect.toSatisfy((percent) => percent > 0 && percent < 100),
    slowest: expect.toSatisfy((ms) => Math.abs(ms / REPORTED_MS - 1) <= 0.025),
  });
  // The first read, five refreshes and one report.
  expect([total("checks"), total("failures")]).toEqual([7, 1]);
});

test("every event", async () => {
  const { events } = await (await open()).query(`{ events(first: 100) { nodes { cursor at serverId
    ... on HealthEvent { current } ... on RegistryEvent { change }
    ... on CapabilitiesEvent { changes { removed } } } } }`);
  const story = (id) =>
    events.nodes
      .filter(({ serverId }) => serverId === id)
      .map(({ current, change, changes }) => current ?? change ?? `-${changes.removed}`)
      .join(" ");
  expect(["north", "lab", "dropped", "removed"].map(story)).toEqual([
    "ADDED UP -Patient?gender DOWN UP CHANGED PAUSED",
    "ADDED UP CHANGED PAUSED",
    "ADDED UP CHANGED PAUSED REMOVED",
    "ADDED REMOVED",
  ]);
  expect(events.nodes).toMatchObject(
    events.nodes.map((_, at) => ({ cursor: String(at + 1), at: whileMade })),
  );
});

test("a server that was dropped from the configuration returns with its history", async () => {
  const api = await open({ servers: ["lab", "dropped"].map(configured) });
  const { revisions } = await serverOf(
    api,
    "dropped",
    "revisions { nodes { seenAt statement { document } } }",
  );
  expect(revisions.nodes).toEqual([
    { seenAt: whileMade, statement: { document: JSON.stringify(FIRST) } },
  ]);
});

test("a webhook goes on from its cursor", async () => {
  const bodies = [];
  const hook = await startMock(async (request, response) => {
    bodies.push(await text(request));
    response.end();
  });
  await open({ webhooks: [{ name: WEBHOOK, url: hook.url }] });
  // The file's `deliveries` table has it at 12, of 18 events.
  const cursors = () => bodies.map((body) => Number(/"cursor":"?(\d+)/.exec(body)[1]));
  await expect.poll(cursors).toEqual([13, 14, 15, 16, 17, 18]);
});

test("ten years on, the last good statement and the revisions are still there", async () => {
  // Only `north` is left, and the address guard keeps it from being read again.
  const api = await open({ servers: [] }, made.ended + 10 * 365 * 86_400_000);
  expect(
    await serverOf(api, "north", "name statement { document } revisions { totalCount }"),
  ).toEqual({
    name: NORTH.name,
    statement: { document: JSON.stringify(SECOND) },
    revisions: { totalCount: 2 },
  });
});
