import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { newDatabase } from "../support/database.ts";
import { startFhir } from "../support/mock-server.ts";
import { LOOPBACK, refresh, register, remove, serverOf } from "../support/registry.ts";
import { hold, idsOf } from "../support/samples.ts";

const KEPT =
  'tags supports(capability: "Patient.read") statement { id document } smart { tokenEndpoint } health { status since }';
const ids = async (api) => idsOf((await api.query("{ servers { nodes { id } } }")).servers);

test("after a restart every query answers from the store, while the server hangs", async () => {
  const mock = await startFhir(undefined, { token_endpoint: "/token", capabilities: [] });
  const options = {
    ...LOOPBACK,
    database: await newDatabase(),
    firstReadWait: 3600,
    cacheTtl: 0.001,
  };
  const first = await startCapgraph(options);
  const before = (await register(first, { id: "a", baseUrl: mock.url, tags: ["x"] }, KEPT)).server;
  hold(mock);
  await register(first, { id: "never-read", baseUrl: `${mock.url}/b` });
  await register(first, { id: "gone", baseUrl: `${mock.url}/c` });
  await remove(first, "gone");
  await first.close();

  const second = await startCapgraph(options);
  expect(before.supports).toBe("YES");
  expect(await serverOf(second, "a", KEPT)).toEqual(before);
  expect(await serverOf(second, "never-read", "statement { id }")).toEqual({ statement: null });
  expect(await ids(second)).toEqual(["a", "never-read"]);
});

test("a server dropped from the configuration leaves, and returns with its history", async () => {
  const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
  const options = { database, servers: [`a=${mock.url}`] };
  const first = await startCapgraph(options);
  const before = await serverOf(first, "a", KEPT);
  await first.close();
  hold(mock);
  const asked = mock.requests.length;

  const without = await startCapgraph({ database, checkInterval: 0.01 });
  expect(await ids(without)).toEqual([]);
  await without.close();
  expect(mock.requests.length).toBe(asked);
  expect(await serverOf(await startCapgraph(options), "a", KEPT)).toEqual(before);
});

test("the configuration takes over the very same server, and displaces no other", async () => {
  const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
  const first = await startCapgraph({ ...LOOPBACK, database });
  for (const id of ["a", "b", "c"]) await register(first, { id, baseUrl: `${mock.url}/${id}` });
  await first.close();

  const servers = [`a=${mock.url}/a`, `b=${mock.url}/elsewhere`, `other=${mock.url}/c`];
  const second = await startCapgraph({ ...LOOPBACK, database, servers });
  expect(
    (await second.query("{ servers { nodes { id baseUrl managedBy } } }")).servers.nodes,
  ).toEqual([
    { id: "a", baseUrl: `${mock.url}/a`, managedBy: "CONFIGURATION" },
    { id: "b", baseUrl: `${mock.url}/b`, managedBy: "API" },
    { id: "c", baseUrl: `${mock.url}/c`, managedBy: "API" },
  ]);
});

test("the guard judges a stored URL again each time it is used", async () => {
  const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
  const first = await startCapgraph({ ...LOOPBACK, database });
  await register(first, { id: "a", baseUrl: mock.url }, "statement { id }");
  await first.close();
  const asked = mock.requests.length;

  const server = await refresh(
    await startCapgraph({ database }),
    "a",
    "freshness { error { code } }",
  );
  expect([server.freshness.error.code, mock.requests.length]).toEqual(["ADDRESS_BLOCKED", asked]);
});
