import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createClient } from "graphql-ws";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { followEvents } from "../../../src/index.ts";
import { POSTGRES_URL } from "../../support/database.ts";
import { folderOf } from "../../support/definitions.ts";
import { sendJson, startMock } from "../../support/mock-server.ts";
import { startPostgres } from "../../support/postgres.ts";
import { register } from "../../support/registry.ts";
import { statement } from "../../support/statements.ts";
import { readinessOf, senderOf, startNodes } from "./setup.ts";

const HOSTS = 30;
const TENANTS = 10;
const INTERVAL_MS = 3000;
const within = (seconds, read) => expect.poll(read, { timeout: seconds * 1000, interval: 200 });

/** 300 servers that note each check. Set one's `status` to take it down. */
async function startServers() {
  const servers = new Map();
  for (let host = 0; host < HOSTS; host++) {
    const mock = await startMock((request, response) => {
      const [, id, path] = request.url.split(/[/?]/);
      if (path !== "metadata") return sendJson(response, {}, 404);
      const server = servers.get(id);
      server.checks.push({ at: Date.now(), by: senderOf(request) });
      sendJson(response, statement(), server.status);
    });
    for (let tenant = 0; tenant < TENANTS; tenant++) {
      const id = `s${host}-${tenant}`;
      servers.set(id, { id, baseUrl: `${mock.url}/${id}`, status: 200, checks: [] });
    }
  }
  return [...servers.values()];
}

/** It goes to the next node after every 40 events and every failure. */
function startSubscriber(nodes) {
  const subscriber = { events: [], heardFrom: new Set() };
  let [turn, isOpen, leaving] = [0, true, new AbortController()];
  const node = () => nodes[turn % nodes.length];
  function url() {
    turn++;
    return node().url.replace(/^http/, "ws");
  }
  async function roam() {
    while (isOpen) {
      leaving = new AbortController();
      const events = followEvents(
        createClient({ url, retryAttempts: 0, webSocketImpl: WebSocket }),
        "subscription { events { __typename cursor serverId } }",
        { after: subscriber.events.at(-1)?.cursor ?? "0", signal: leaving.signal },
      );
      for await (const { data } of events) {
        subscriber.heardFrom.add(node().name);
        if (subscriber.events.push(data.events) % 40 === 0) break;
      }
    }
  }
  const roaming = roam();
  onTestFinished(() => {
    isOpen = false;
    leaving.abort();
    return roaming;
  });
  return subscriber;
}

async function startReceiver() {
  const deliveries = [];
  const { url } = await startMock(async (request, response) => {
    const { data } = JSON.parse(await text(request));
    deliveries.push({ cursor: data.cursor, by: senderOf(request) });
    response.end();
  });
  const cursors = () => [...new Set(deliveries.map(({ cursor }) => cursor))];
  return { url, deliveries, cursors };
}

async function logOf(node) {
  const fields = "__typename cursor serverId ... on HealthEvent { previous current }";
  return (await node.query(`{ events(first: 1000) { nodes { ${fields} } } }`)).events.nodes;
}

test.skipIf(!POSTGRES_URL)(
  "three nodes watch 300 servers through a kill and a restart of PostgreSQL",
  { timeout: 300_000 },
  async () => {
    const [postgres, servers, receiver] = await Promise.all([
      startPostgres(),
      startServers(),
      startReceiver(),
    ]);
    const webhooks = [{ name: "all", url: receiver.url, kinds: ["HEALTH"] }];
    const config = join(folderOf({ "capgraph.json": { webhooks } }), "capgraph.json");
    const database = postgres.url.replace("@", ":hunter2@");
    const nodes = await startNodes(["a", "b", "c"], database, ["--config", config]);
    const subscriber = startSubscriber(nodes);
    const healthCheck = {
      intervalSeconds: INTERVAL_MS / 1000,
      failureThreshold: 1,
      recoveryThreshold: 1,
    };
    const flapping = servers.filter((_, at) => at % TENANTS === 0);
    const turn = (status) => {
      for (const server of flapping) server.status = status;
    };
    const countIn = async (node, status) => {
      const { servers } = await node.query(
        "{ servers(first: 300) { nodes { health { status } } } }",
      );
      return servers.nodes.filter(({ health }) => health.status === status).length;
    };
    const uncheckedSince = (time, times = 1) =>
      servers.filter(({ checks }) => checks.filter(({ at }) => at > time).length < times).length;

    await Promise.all(
      servers.map(({ id, baseUrl }, at) => register(nodes[at % 3], { id, baseUrl, healthCheck })),
    );
    for (const node of nodes) await within(60, () => countIn(node, "UP")).toBe(300);

    // Each is checked about once an interval.
    const calmAt = Date.now();
    await within(60, () => uncheckedSince(calmAt, 3)).toBe(0);
    const gaps = servers.flatMap(({ checks }) => {
      const calm = checks.filter(({ at }) => at > calmAt);
      return calm.slice(1).map(({ at }, before) => at - calm[before].at);
    });
    const meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    expect(Math.min(...gaps)).toBeGreaterThan(INTERVAL_MS / 2);
    expect(meanGap).toBeGreaterThan(INTERVAL_MS * 0.9);
    expect(meanGap).toBeLessThan(INTERVAL_MS * 2);
    expect(
      new Set(servers.flatMap(({ checks }) => checks.map(({ by }) => by))).size,
    ).toBeGreaterThan(1);

    // One node delivers the webhook. It is killed while it has a check under way.
    await within(60, () => receiver.deliveries.length).toBeGreaterThanOrEqual(300);
    const senders = [...new Set(receiver.deliveries.map(({ by }) => by))];
    expect([senders.length, receiver.deliveries.length]).toEqual([1, 300]);
    const victim = nodes.find(({ name }) => name === senders[0]);
    const survivors = nodes.filter((node) => node !== victim);
    const isAtWork = ({ checks }) =>
      checks.at(-1).by === victim.name && checks.at(-1).at > Date.now() - 500;
    await expect.poll(() => servers.some(isAtWork), { timeout: 60_000 }).toBe(true);
    await victim.stop("SIGKILL");
    const killedAt = Date.now();
    turn(500);
    await within(60, () => uncheckedSince(killedAt)).toBe(0);
    for (const node of survivors) await within(30, () => countIn(node, "DOWN")).toBe(HOSTS);
    await within(30, () => receiver.cursors().length).toBe(300 + HOSTS);
    // The kill can fall between a delivery and the saving of its cursor. Only that one is repeated.
    expect(receiver.deliveries.length).toBeLessThanOrEqual(300 + HOSTS + 1);

    // Without PostgreSQL, reads go on and writes fail.
    await postgres.stop();
    turn(200);
    for (const node of survivors) {
      expect(await readinessOf(node)).toBe(503);
      expect(await countIn(node, "UP")).toBe(300 - HOSTS);
      const { errors } = await node.request('mutation { removeServer(id: "s0-1") { removedId } }');
      expect(errors).toMatchObject([{ extensions: { code: "STORE_UNAVAILABLE" } }]);
      expect(JSON.stringify(errors)).not.toContain("hunter2");
      await expect.poll(() => node.output.stderr).toContain("Following the database failed");
    }
    await postgres.start();
    for (const node of survivors) {
      await within(60, () => countIn(node, "UP")).toBe(300);
      expect(await readinessOf(node)).toBe(200);
    }

    // The log has what happened to the servers, and the subscriber and the webhook have the log.
    const log = await logOf(survivors[0]);
    const transitions = log.filter(({ __typename }) => __typename === "HealthEvent");
    for (const server of servers) {
      const steps = transitions.filter(({ serverId }) => serverId === server.id);
      const states = steps.map(({ current }) => current);
      expect(steps.map(({ previous }) => previous)).toEqual(["UNKNOWN", ...states.slice(0, -1)]);
      expect(states.join(" ")).toMatch(
        flapping.includes(server) ? /^UP DOWN (\w+ DOWN )*(\w+ )?UP$/ : /^UP$/,
      );
    }
    expect(log.map(({ cursor }) => Number(cursor))).toEqual(log.map((_, at) => at + 1));
    await within(60, () => subscriber.events.length).toBeGreaterThanOrEqual(log.length);
    expect(subscriber.events).toEqual(
      log.map(({ __typename, cursor, serverId }) => ({ __typename, cursor, serverId })),
    );
    expect(subscriber.heardFrom.size).toBe(3);
    // A delivery whose cursor could not be saved is made again.
    await within(60, receiver.cursors).toEqual(transitions.map(({ cursor }) => cursor));
    for (const { output } of nodes) expect(output.stdout + output.stderr).not.toContain("hunter2");
  },
);
