import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { skipAhead } from "../support/clock.ts";
import { startFhir } from "../support/mock-server.ts";
import { LOOPBACK, refresh, register, report, update } from "../support/registry.ts";
import { resource, statement } from "../support/statements.ts";

const NEEDS = { resources: ["Patient"], operations: ["everything", "match"] };
const offering = (...operations) => statement([resource("Patient", { operations })]);

async function select(api, variables = {}) {
  const { select } = await api.query(
    `query ($requirement: RequirementInput!, $where: ServerFilter, $strategy: SelectionStrategy, $minQuality: MatchQuality) {
      select(requirement: $requirement, where: $where, strategy: $strategy, minQuality: $minQuality) {
        reason match { server { id baseUrl } } fallbacks { server { id } } } }`,
    { requirement: NEEDS, ...variables },
  );
  return {
    ...select.match?.server,
    reason: select.reason,
    fallbacks: select.fallbacks.map(({ server }) => server.id),
  };
}

/** Latencies are reported, and far apart, so that those of real checks cannot reorder them. */
async function startFleet(options = {}) {
  const api = await startCapgraph({ ...LOOPBACK, checkInterval: 3600, ...options });
  const [exact, other, half, bare, none] = await Promise.all(
    [
      offering("everything", "match"),
      offering("everything", "match", "merge"),
      offering("match"),
      offering(),
      statement([resource("Device")]),
    ].map((body) => startFhir(body)),
  );
  const rows = [
    ["premium", exact, "premium", 400],
    ["standard", other, "Standard", 300],
    ["slow", exact, null, 200],
    ["quick", other, null, 100],
    ["half", half, "premium", 50],
    ["bare", bare, "premium", 50],
    ["none", none, "premium", 50],
  ];
  for (const [id, mock, performanceTier, seconds] of rows) {
    await register(
      api,
      { id, baseUrl: `${mock.url}/${id}`, performanceTier, tags: performanceTier && ["tiered"] },
      "statement { id }",
    );
    await report(api, { server: id, success: true, latencyMs: seconds * 1000 });
  }
  const degrade = async (server) => {
    for (let count = 0; count < 3; count++)
      await report(api, { server, success: false, httpStatus: 429 });
  };
  return { api, degrade };
}

async function matchAll(api, first) {
  const found = [];
  for (let after = null, more = true; more; ) {
    const { match } = await api.query(
      `query ($requirement: RequirementInput!, $first: Int, $after: String) { match(requirement: $requirement, first: $first, after: $after) {
        totalCount pageInfo { hasNextPage endCursor } nodes { server { id } quality score matched missing { capability verdict reason } } } }`,
      { requirement: NEEDS, first, after },
    );
    expect(match.totalCount).toBe(6);
    found.push(...match.nodes);
    ({ hasNextPage: more, endCursor: after } = match.pageInfo);
  }
  return found;
}

test.each([1, 3, 20])(
  "match ranks by quality, health, tier and latency, in pages of %d",
  async (first) => {
    const { api, degrade } = await startFleet();
    await degrade("premium");
    const found = await matchAll(api, first);
    expect(found.map(({ server, quality, score }) => `${server.id} ${quality} ${score}`)).toEqual([
      "standard EXACT 1",
      "quick EXACT 1",
      "slow EXACT 1",
      "premium EXACT 1",
      "half COMPATIBLE 0.833",
      "bare PARTIAL 0.667",
    ]);
    expect(found[4]).toMatchObject({
      matched: ["Patient", "$match"],
      missing: [{ capability: "$everything", verdict: "NO" }],
    });
  },
);

test("weights and the order of tiers are settable", async () => {
  const { api } = await startFleet({
    tiers: ["standard", "premium"],
    matchWeights: { operations: 6.4 },
  });
  const found = await matchAll(api, 20);
  expect([found[0].server.id, found.at(-1).score]).toEqual(["standard", 0.2]);
});

test("an empty requirement is a user error", async () => {
  const { errors } = await (await startCapgraph()).request(
    "{ match(requirement: {}) { totalCount } }",
  );
  expect(errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
});

test("each strategy chooses among the best quality, preferring UP", async () => {
  const { api, degrade } = await startFleet();
  expect(await select(api)).toMatchObject({
    id: "premium",
    fallbacks: ["standard", "quick", "slow"],
  });
  await degrade("quick");
  expect(await select(api, { strategy: "LEAST_LATENCY", minQuality: "PARTIAL" })).toMatchObject({
    id: "slow",
    fallbacks: ["standard", "premium", "quick", "half", "bare"],
  });
  const random = await Promise.all(
    Array.from({ length: 60 }, () => select(api, { strategy: "RANDOM", minQuality: "PARTIAL" })),
  );
  expect(new Set(random.map(({ id }) => id))).toEqual(new Set(["premium", "standard", "slow"]));
});

test("ROUND_ROBIN spreads evenly for each requirement, though others come between", async () => {
  const { api } = await startFleet();
  const [all, tiered] = [[], []];
  for (let round = 0; round < 8; round++) {
    all.push((await select(api, { strategy: "ROUND_ROBIN" })).id);
    tiered.push((await select(api, { strategy: "ROUND_ROBIN", where: { tags: ["tiered"] } })).id);
  }
  expect(all.sort()).toEqual(["premium", "quick", "slow", "standard"].flatMap((id) => [id, id]));
  expect(tiered.sort()).toEqual(["premium", "standard"].flatMap((id) => Array(4).fill(id)));
});

test("ROUND_ROBIN takes turns though another field of the query keeps failing", async () => {
  const { api } = await startFleet();
  const text = `query ($requirement: RequirementInput!) {
    select(requirement: $requirement, where: { tags: ["tiered"] }, strategy: ROUND_ROBIN) { match { server { id } } }
    statement(source: { server: "absent" }) { id } }`;
  const ids = [];
  for (let round = 0; round < 12; round++) {
    const { data, errors } = await api.request(text, { requirement: NEEDS });
    expect(errors).toHaveLength(1);
    ids.push(data.select.match.server.id);
  }
  expect(ids.slice(-8).sort()).toEqual(["premium", "standard"].flatMap((id) => Array(4).fill(id)));
});

test("with no candidate, the reason counts each step", async () => {
  const { api } = await startFleet();
  await update(api, "premium", { healthCheck: { paused: true } });
  for (let count = 0; count < 3; count++) await report(api, { server: "standard", success: false });
  const { id, reason, fallbacks } = await select(api, { where: { tags: ["tiered"] } });
  expect([id, fallbacks]).toEqual([undefined, []]);
  expect(reason).toMatch(/7 registered, 2 .*filter, 3 .*EXACT, 1 .*DOWN.* 1 .*PAUSED/);
});

test("a client is sent to the next server after it reports failures, and back after recovery", async () => {
  const api = await startCapgraph({ ...LOOPBACK, tiers: ["a", "b", "c"], checkInterval: 3600 });
  const mocks = {};
  for (const id of ["a", "b", "c"]) {
    mocks[id] = await startFhir(offering("everything", "match"));
    await register(api, { id, baseUrl: mocks[id].url, performanceTier: id });
  }
  async function call() {
    const { id, baseUrl } = await select(api);
    const success = await fetch(`${baseUrl}/metadata`).then(
      ({ ok }) => ok,
      () => false,
    );
    await report(api, { server: id, success });
    return `${id} ${success}`;
  }

  const calls = [await call()];
  await mocks.a.stop();
  for (let count = 0; count < 4; count++) calls.push(await call());
  expect(calls).toEqual(["a true", "a false", "a false", "a false", "b true"]);
  await mocks.a.start();
  await update(api, "a", { healthCheck: { intervalSeconds: 0.05 } });
  // A reported failure holds the circuit open for the cool-down of the interval at that time.
  await report(api, { server: "a", success: false });
  expect((await refresh(api, "a", "health { circuit }")).health.circuit).toBe("OPEN");
  skipAhead(3000);
  await expect.poll(call).toBe("a true");
});
