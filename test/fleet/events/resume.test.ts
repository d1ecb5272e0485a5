import { setTimeout } from "node:timers/promises";
import { createClient as createSseClient } from "graphql-sse";
import { createClient as createWsClient } from "graphql-ws";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { followEvents } from "../../../src/index.ts";
import { newDatabase } from "../../support/database.ts";
import { startFhir } from "../../support/mock-server.ts";
import { SPAWN, serveCli } from "../../support/process.ts";
import { seededRandom } from "../../support/random.ts";
import { register } from "../../support/registry.ts";
import { SOAK } from "../../support/soak.ts";

const QUERY = "subscription { events { __typename cursor serverId } }";
const TOTAL = SOAK ? 1000 : 200;
/** How many registrations have been made at each kill. */
const KILLS = SOAK ? [300, 700] : [100];

/** A page that is closed at random and opened again with its cursor. */
function startPage(connect, random) {
  const page = { events: [], visits: 0, open: true };
  let leaving;
  async function visitAgainAndAgain() {
    while (page.open) {
      leaving = new AbortController();
      page.visits++;
      const options = { after: page.events.at(-1)?.cursor ?? "0", signal: leaving.signal };
      for await (const { data } of followEvents(connect({ retryAttempts: 0 }), QUERY, options)) {
        page.events.push(data.events);
        if (random() < 15 / TOTAL) leaving.abort();
      }
    }
  }
  const visiting = visitAgainAndAgain();
  onTestFinished(() => {
    page.open = false;
    leaving.abort();
    return visiting;
  });
  return page;
}

test.runIf(SPAWN || SOAK)(
  `through disconnects and kills, each of ${TOTAL} events arrives once and in order`,
  async () => {
    const [database, mock] = await Promise.all([newDatabase(), startFhir()]);
    const start = () =>
      serveCli(["--allow-network", "127.0.0.0/8", "--limit", "pageSize=5000"], { database });
    let api = await start();
    const pages = [
      (options) => createSseClient({ ...options, url: () => api.url }),
      (options) =>
        createWsClient({
          ...options,
          url: () => api.url.replace(/^http/, "ws"),
          webSocketImpl: WebSocket,
        }),
    ].map((connect, seed) => startPage(connect, seededRandom(seed + 1)));

    const ids = Array.from({ length: TOTAL }, (_, at) => `s${at}`);
    const add = (id) =>
      register(api, { id, baseUrl: `${mock.url}/${id}`, healthCheck: { paused: true } });
    for (let at = 0; at < TOTAL; at += 25) {
      const batch = ids.slice(at, at + 25);
      if (KILLS.includes(at)) {
        // The kill comes amid writes. A repeat of one that got through is refused, and raises nothing.
        const doomed = batch.map(add);
        await Promise.allSettled([...doomed, Promise.race(doomed).then(() => api.stop("SIGKILL"))]);
        api = await start();
      }
      await Promise.all(batch.map(add));
      await setTimeout(20);
    }

    const { events } = await api.query(
      "{ events(first: 5000) { nodes { __typename cursor serverId } } }",
    );
    const added = events.nodes.filter(({ __typename }) => __typename === "RegistryEvent");
    expect(added.map(({ serverId }) => serverId).sort()).toEqual(ids.sort());
    expect(events.nodes.map(({ cursor }) => Number(cursor))).toEqual(
      events.nodes.map((_, at) => at + 1),
    );
    for (const page of pages) {
      await expect.poll(() => page.events.length).toBeGreaterThanOrEqual(events.nodes.length);
      expect(page.events.slice(0, events.nodes.length)).toEqual(events.nodes);
      expect(page.visits).toBeGreaterThan(5);
    }
  },
);
