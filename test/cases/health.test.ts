import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { startHost } from "../support/hosts.ts";
import { startFhir } from "../support/mock-server.ts";
import { LOOPBACK, refresh, serverOf, update } from "../support/registry.ts";
import { resource, statement } from "../support/statements.ts";

const healthOf = async (api, id, fields) =>
  (await serverOf(api, id, `health { ${fields} }`)).health;
const has = (api, id, expected) =>
  expect.poll(() => healthOf(api, id, Object.keys(expected).join(" "))).toEqual(expected);
const chosenBy = async (api, strategy = "BEST") =>
  (
    await api.query(
      `{ select(requirement: { resources: ["Patient"] }, strategy: ${strategy}) { match { server { id } } } }`,
    )
  ).select.match?.server.id;

async function startTwo(first, second, options = {}) {
  const servers = [`a=${first.url}/a`, `b=${second.url}/b`];
  const api = await startCapgraph({ ...LOOPBACK, checkInterval: 0.03, servers, ...options });
  for (const id of ["a", "b"]) await has(api, id, { status: "UP", reason: null });
  return api;
}

test("a server that answers 403 and 504 in turn is not UP", async () => {
  const host = await startHost();
  const api = await startTwo(host, host);
  host.answer = (tenant) => (tenant === "b" ? 200 : [403, 504][host.count("/a/metadata") % 2]);
  await has(api, "a", { status: "DEGRADED" });
});

test("a 503 with a long Retry-After is a failure, and pauses that server alone", async () => {
  const host = await startHost();
  const api = await startTwo(host, host);
  host.answer = (tenant) => (tenant === "a" ? [503, { "retry-after": "3600" }] : 200);
  await has(api, "a", { status: "DOWN", reason: "503 Service Unavailable" });
  const [paused, others] = [host.count("/a/metadata"), host.count("/b/metadata")];
  await expect.poll(() => host.count("/b/metadata")).toBeGreaterThan(others + 5);
  expect(host.count("/a/metadata")).toBe(paused);
  await has(api, "b", { status: "UP", stale: false });
});

test("while a 429 holds a host back, all its servers are stale", async () => {
  const host = await startHost();
  const api = await startTwo(host, host, { checkInterval: 3600 });
  host.answer = () => [429, { "retry-after": "300" }];
  await refresh(api, "a");
  for (const id of ["a", "b"]) await has(api, id, { status: "UP", stale: true });
  skipAhead(301_000);
  await has(api, "b", { stale: false });
});

test("select prefers a server whose checks are not overdue", async () => {
  const host = await startHost();
  const api = await startTwo(host, host, { checkInterval: 3600, cacheTtl: "1d" });
  const overdue = async () =>
    /capgraph_checks_overdue (\d+)/.exec(
      await (await fetch(new URL("/metrics", api.url))).text(),
    )[1];
  const favourite = await chosenBy(api);
  const other = favourite === "a" ? "b" : "a";
  expect(await overdue()).toBe("0");
  skipAhead(3_700_000);
  expect([await chosenBy(api), await overdue()]).toEqual([favourite, "2"]);
  await refresh(api, other);
  await has(api, favourite, { status: "UP", stale: true });
  for (const strategy of ["BEST", "LEAST_LATENCY", "ROUND_ROBIN", "ROUND_ROBIN", "RANDOM"])
    expect(await chosenBy(api, strategy)).toBe(other);
  const badge = await fetch(new URL(`/badge/${favourite}.svg`, api.url));
  expect(await badge.text()).toContain("Up, stale");
});

test("a server that is dead before and after a pause has one incident, and is not chosen", async () => {
  const mock = await startFhir();
  const api = await startCapgraph({ ...LOOPBACK, checkInterval: 0.03 });
  await api.query(
    `mutation { registerServer(input: { id: "a", baseUrl: "${mock.url}" }) { server { id } } }`,
  );
  await has(api, "a", { status: "UP" });
  mock.status = 500;
  await has(api, "a", { status: "DOWN" });
  for (const [paused, status] of [
    [true, "PAUSED"],
    [false, "DOWN"],
  ]) {
    const { server } = await update(api, "a", { healthCheck: { paused } }, "health { status }");
    expect([server.health.status, await chosenBy(api)]).toEqual([status, undefined]);
  }
  expect(await healthOf(api, "a", "incidents { end }")).toEqual({ incidents: [{ end: null }] });
  mock.status = 200;
  await expect.poll(() => chosenBy(api)).toBe("a");
  expect((await healthOf(api, "a", "incidents { end }")).incidents).toEqual([
    { end: expect.any(String) },
  ]);
});

test.each([
  ["goes back and forth is", ["Goal", undefined, "Goal"], true],
  ["is changed back once is not", ["Goal", undefined], false],
  ["keeps moving on is not", ["Goal", "Flag", "List"], false],
])("a statement that %s flapping", async (_name, types, flapping) => {
  const withType = (type) => statement([resource("Patient"), ...(type ? [resource(type)] : [])]);
  const mock = await startFhir(withType());
  const api = await startCapgraph({ servers: [`a=${mock.url}`] });
  await has(api, "a", { status: "UP" });
  for (const type of types) {
    mock.statement = withType(type);
    await refresh(api, "a");
  }
  expect(await healthOf(api, "a", "flapping")).toEqual({ flapping });
  skipAhead(86_400_000);
  expect(await healthOf(api, "a", "flapping")).toEqual({ flapping: false });
});

test.each([
  ["goes back and forth is", [1, 0, 1], true],
  ["keeps moving on is not", [1, 2, 3, 4], false],
])("a token endpoint that %s flapping", async (_name, places, flapping) => {
  const withTokenAt = (place) => {
    const tree = statement();
    const extension = [{ url: "token", valueUri: `https://auth.example/${place}` }];
    const url = "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris";
    tree.rest[0].security = { extension: [{ url, extension }] };
    return tree;
  };
  const mock = await startFhir(withTokenAt(0));
  const api = await startCapgraph({ servers: [`a=${mock.url}`] });
  await has(api, "a", { status: "UP" });
  for (const place of places) {
    mock.statement = withTokenAt(place);
    await refresh(api, "a");
  }
  expect(await serverOf(api, "a", "revisions { totalCount } health { flapping }")).toEqual({
    revisions: { totalCount: places.length + 1 },
    health: { flapping },
  });
});
