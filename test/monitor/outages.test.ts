import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { newDatabase } from "../support/database.ts";
import { countOf, outagesOf, startHost, tenantsOf } from "../support/hosts.ts";
import { LOOPBACK, refresh, register, remove, serverOf } from "../support/registry.ts";
import { SOAK } from "../support/soak.ts";
import { subscribeOverWs } from "../support/subscribe.ts";

/** Nothing is checked unless a failure calls for it. */
const SELDOM = { ...LOOPBACK, checkInterval: 0.05, directoryCheckInterval: "20d" };

async function startFleet(urls, options = {}) {
  const api = await startCapgraph({ ...SELDOM, ...options });
  await api.query("mutation ($d: String!) { importServers(document: $d) { created } }", {
    d: urls.join("\n"),
  });
  await reaches(api, "UP", urls.length);
  return api;
}

const reaches = (api, status, count, where = {}) =>
  expect.poll(() => countOf(api, { health: [status], ...where })).toBe(count);
const idOf = (url) => url.replace("http://", "").replace(/\W/g, "-");
const hasEnded = (api) => expect.poll(async () => (await outagesOf(api, true)).length).toBe(0);

test("the tenants of a hung host go DOWN as one, few are tried, and all come back", async () => {
  const [host, other] = await Promise.all([startHost(), startHost()]);
  const count = SOAK ? 400 : 40;
  const urls = tenantsOf(host, count);
  const api = await startFleet([...urls, other.url], { checkTimeout: 1, hostConcurrency: 4 });
  const { events } = subscribeOverWs(
    api.url,
    'subscription { healthChanged(after: "0") { serverId previous current outage { id } } }',
  );
  host.answer = () => "hang";
  const before = host.count("/metadata");
  await refresh(api, idOf(urls[0]));
  await reaches(api, "DOWN", count);
  expect(host.count("/metadata") - before).toBeLessThan(15);
  const [outage, ...others] = await outagesOf(api);
  expect([outage, others]).toEqual([
    {
      id: expect.any(String),
      host: host.name,
      code: "TIMEOUT",
      cause: expect.stringContaining("no complete answer"),
      end: null,
      serverCount: count,
      servers: { totalCount: count },
    },
    [],
  ]);
  const untried = idOf(urls[20]);
  const FIELDS = "health { status reason stale uptimePercent incidents { end } }";
  expect((await serverOf(api, untried, FIELDS)).health).toEqual({
    status: "DOWN",
    reason: "No answer in time",
    stale: false,
    uptimePercent: expect.toSatisfy((percent) => percent < 100),
    incidents: [{ end: null }],
  });
  expect(
    await api.query(`{
      aggregate { errors { value count } }
      servers(orderBy: HEALTH, last: 1) { nodes { id } }
      timedOut: servers(where: { errors: [TIMEOUT] }) { totalCount }
    }`),
  ).toEqual({
    aggregate: { errors: [{ value: "TIMEOUT", count }] },
    servers: { nodes: [{ id: idOf(other.url) }] },
    timedOut: { totalCount: count },
  });
  const metrics = await (await fetch(new URL("/metrics", api.url))).text();
  expect(metrics).toContain('capgraph_outages{scope="host"} 1\n');
  expect(metrics).toContain(`capgraph_outage_servers ${count}\n`);

  host.answer = () => 200;
  await reaches(api, "UP", count + 1);
  await hasEnded(api);
  expect(await outagesOf(api, false)).toEqual([{ ...outage, end: expect.any(String) }]);
  await expect
    .poll(() => events.filter(({ serverId }) => serverId === untried))
    .toMatchObject([
      { current: "UP", outage: null },
      { previous: "UP", current: "DOWN", outage: { id: outage.id } },
      { previous: "DOWN", current: "UP", outage: { id: outage.id } },
    ]);
});

test("an outage lasts through a restart, and ends without a tenant that has a fault of its own", async () => {
  const [host, database] = await Promise.all([startHost(), newDatabase()]);
  const urls = tenantsOf(host, 8);
  const first = await startFleet(urls, { database });
  await host.stop();
  await refresh(first, idOf(urls[0]));
  await reaches(first, "DOWN", 8);
  const open = await outagesOf(first);
  expect(open).toMatchObject([{ code: "CONNECTION", serverCount: 8, end: null }]);
  await first.close();

  const second = await startCapgraph({ ...SELDOM, database });
  expect(await outagesOf(second)).toEqual(open);
  host.answer = (tenant) => (tenant === "t5" ? 404 : 200);
  await host.start();
  await hasEnded(second);
  await reaches(second, "UP", 7);
  expect((await serverOf(second, idOf(urls[5]), "health { status reason }")).health).toEqual({
    status: "DOWN",
    reason: "404 Not Found",
  });
  expect(await outagesOf(second)).toHaveLength(1);
});

test("an HTTP error condemns no neighbour that was not tried, but those that fail alike share an outage", async () => {
  const host = await startHost();
  const urls = tenantsOf(host, 20);
  const api = await startFleet(urls);
  host.answer = () => 502;
  host.requests.length = 0;
  await refresh(api, idOf(urls[0]));
  const tried = () => new Set(host.requests.map(({ url }) => url.split("/")[1])).size;
  await expect.poll(async () => (await outagesOf(api))[0]?.serverCount).toBeGreaterThan(2);
  await expect.poll(async () => (await countOf(api, { health: ["DOWN"] })) - tried()).toBe(0);
  expect(tried()).toBeLessThanOrEqual(5);
  const late = urls.find((url) => host.count(`${new URL(url).pathname}/`) === 0);
  await refresh(api, idOf(late));
  await reaches(api, "DOWN", tried());
  expect(await outagesOf(api)).toMatchObject([
    { host: host.name, code: "HTTP_STATUS", serverCount: tried(), end: null },
  ]);
  host.answer = () => 200;
  await reaches(api, "UP", 20);
  await hasEnded(api);
});

test("tenants that cannot be reached condemn nobody while a neighbour answers", async () => {
  const host = await startHost();
  const urls = tenantsOf(host, 12);
  const api = await startFleet(urls);
  const broken = ["t0", "t1", "t2", "t3"];
  host.answer = (tenant) => (broken.includes(tenant) ? "cut" : 200);
  await Promise.all(urls.slice(0, 4).map((url) => refresh(api, idOf(url))));
  await reaches(api, "DOWN", 4);
  expect(await countOf(api, { health: ["UP"] })).toBe(8);
  expect(await outagesOf(api)).toMatchObject([{ serverCount: 4 }]);
  for (const url of urls.slice(0, 4)) await remove(api, idOf(url));
  await hasEnded(api);
});

test("when nearly all hosts fail at once, our own network is blamed and nobody's uptime is charged", async () => {
  const hosts = await Promise.all(Array.from({ length: 6 }, startHost));
  const [near, ...far] = hosts;
  const urls = hosts.flatMap((host) => tenantsOf(host, 3));
  const api = await startFleet(urls);
  await Promise.all(far.map((host) => host.stop()));
  await refresh(api, idOf(urls.at(-1)));
  await reaches(api, "UNKNOWN", 15, { hosts: far.map(({ name }) => name) });
  // The servers of the first host may have shared an outage, which ends once they have left it.
  await expect
    .poll(() => outagesOf(api, true))
    .toMatchObject([
      { host: null, code: "CONNECTION", cause: expect.stringContaining("own network") },
    ]);
  expect((await serverOf(api, idOf(urls.at(-1)), "health { stale reason }")).health).toEqual({
    stale: true,
    reason: "capgraph's own network seems down",
  });
  expect(await countOf(api, { hosts: [near.name], health: ["DOWN"] })).toBe(0);

  await Promise.all(far.map((host) => host.start()));
  await reaches(api, "UP", 18);
  await hasEnded(api);
  const { servers } = await api.query(
    "{ servers { nodes { health { uptimePercent incidents { start } } } } }",
  );
  expect(servers.nodes).toEqual(Array(18).fill({ health: { uptimePercent: 100, incidents: [] } }));
});

test("outages are paged, the newest first", async () => {
  const hosts = await Promise.all([startHost(), startHost()]);
  const api = await startCapgraph(SELDOM);
  for (const [at, host] of hosts.entries()) {
    host.answer = () => 500;
    for (const baseUrl of tenantsOf(host, 2)) await register(api, { baseUrl });
    await expect.poll(async () => (await outagesOf(api)).length).toBe(at + 1);
  }
  const page = async (after) =>
    (
      await api.query(
        `query ($after: String) { outages(first: 1, after: $after) {
          totalCount nodes { host } pageInfo { hasNextPage endCursor } } }`,
        { after },
      )
    ).outages;
  const first = await page();
  expect([first, await page(first.pageInfo.endCursor)]).toMatchObject([
    { totalCount: 2, nodes: [{ host: hosts[1].name }], pageInfo: { hasNextPage: true } },
    { totalCount: 2, nodes: [{ host: hosts[0].name }], pageInfo: { hasNextPage: false } },
  ]);
});
