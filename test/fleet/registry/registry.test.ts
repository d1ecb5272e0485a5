import { describe, expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { LOOPBACK, register, remove, update } from "../../support/registry.ts";
import { idsOf } from "../../support/samples.ts";
import { resource, statement } from "../../support/statements.ts";
import { TRANSPORTS } from "../../support/subscribe.ts";

const FIELDS = `id name baseUrl identifiers organizations { name identifier } tags specialties
  performanceTier location availabilityZone sla { uptimePercent maxResponseMs supportLevel }
  trust { certification securityLevel dataClassification } declared
  healthCheck { path intervalSeconds timeoutSeconds failureThreshold recoveryThreshold paused }`;

const north = (url) => ({
  id: "north",
  name: "Nørth Clínic",
  baseUrl: `${url}/north`,
  identifiers: ["urn:oid:2.999.7"],
  organizations: [{ name: "North Health", identifier: "urn:oid:2.999.1" }],
  tags: ["prod", "eu"],
  specialties: ["laboratory"],
  performanceTier: "premium",
  location: "eu-west-1",
  availabilityZone: "primary",
  sla: { uptimePercent: 99.5, maxResponseMs: 8000, supportLevel: "24x7" },
  trust: { certification: "ONC-ACB", securityLevel: "high", dataClassification: "PHI" },
  declared: ["Patient.read"],
  healthCheck: {
    path: "/metadata",
    intervalSeconds: 30,
    timeoutSeconds: 10,
    failureThreshold: 4,
    recoveryThreshold: 1,
    paused: false,
  },
});

async function startWithNorth() {
  const [mock, api] = await Promise.all([startFhir(), startCapgraph(LOOPBACK)]);
  await register(api, north(mock.url));
  return { mock, api };
}

describe("registerServer", () => {
  test("keeps every field, and answers with the statement", async () => {
    const [mock, api] = await Promise.all([startFhir(), startCapgraph(LOOPBACK)]);
    const { server } = await register(
      api,
      north(mock.url),
      `${FIELDS} managedBy credential fromDirectory statement { fhirVersion }`,
    );
    expect(server).toEqual({
      ...north(mock.url),
      managedBy: "API",
      credential: null,
      fromDirectory: false,
      statement: { fhirVersion: "4.0.1" },
    });
  });

  test("takes a server that is down, and makes its id from the normalised URL", async () => {
    const [mock, api] = await Promise.all([startFhir(), startCapgraph(LOOPBACK)]);
    await mock.stop();
    const { server } = await register(
      api,
      { baseUrl: ` ${mock.url}/Fhir/R4/metadata/ ` },
      "id baseUrl freshness { error { code } }",
    );
    expect(server).toEqual({
      id: `127-0-0-1-${mock.port}-fhir-r4`,
      baseUrl: `${mock.url}/Fhir/R4`,
      freshness: { error: { code: "CONNECTION" } },
    });
    const twin = await register(api, { baseUrl: `${mock.url}/fhir/r4` });
    expect(twin.server.id).toMatch(new RegExp(`^${server.id}-[0-9a-f]{6}$`));
  });

  test.each([
    ["no URL", { baseUrl: null }, "BAD_USER_INPUT", ["baseUrl"]],
    ["a file path", { baseUrl: "/etc/hosts" }, "BAD_USER_INPUT", ["baseUrl"]],
    ["a taken id", { id: "north" }, "ALREADY_EXISTS", ["id"]],
    ["an id with a space", { id: "a b" }, "BAD_USER_INPUT", ["id"]],
    [
      "a malformed claim",
      { declared: ["Patient", "Patient.reed"] },
      "BAD_USER_INPUT",
      ["declared", "1"],
    ],
    [
      "an uptime past 100",
      { sla: { uptimePercent: 101 } },
      "BAD_USER_INPUT",
      ["sla", "uptimePercent"],
    ],
    [
      "an interval of 0",
      { healthCheck: { intervalSeconds: 0 } },
      "BAD_USER_INPUT",
      ["healthCheck", "intervalSeconds"],
    ],
    [
      "a URL for a path",
      { healthCheck: { path: "//localhost/x" } },
      "BAD_USER_INPUT",
      ["healthCheck", "path"],
    ],
    [
      "a path that climbs",
      { healthCheck: { path: "/../x" } },
      "BAD_USER_INPUT",
      ["healthCheck", "path"],
    ],
    ["an unknown credential", { credential: "none" }, "UNKNOWN_CREDENTIAL", ["credential"]],
  ])("refuses %s, and says where", async (_name, input, code, path) => {
    const { mock, api } = await startWithNorth();
    const result = await register(api, { baseUrl: `${mock.url}/new`, ...input });
    expect(result).toMatchObject({
      server: null,
      userErrors: [{ code, path: ["input", ...path] }],
    });
    expect((await api.query("{ servers { totalCount } }")).servers.totalCount).toBe(1);
  });

  test("lets only one of many at once have a URL", async () => {
    const [mock, api] = await Promise.all([startFhir(), startCapgraph(LOOPBACK)]);
    const results = await Promise.all(
      Array.from({ length: 10 }, (_, n) =>
        register(api, { id: `s${n}`, baseUrl: `${mock.url}${"/".repeat(n)}` }),
      ),
    );
    expect(results.map(({ userErrors }) => userErrors[0]?.code).sort()).toEqual([
      ...Array(9).fill("ALREADY_EXISTS"),
      undefined,
    ]);
  });

  test("refuses a loopback address unless it is allowed", async () => {
    const [mock, api] = await Promise.all([startFhir(), startCapgraph()]);
    const { userErrors } = await register(api, { baseUrl: mock.url });
    expect(userErrors).toEqual([
      {
        code: "ADDRESS_BLOCKED",
        path: ["input", "baseUrl"],
        message: expect.stringContaining("--allow-network"),
      },
    ]);
    expect(mock.requests).toEqual([]);
  });
});

describe("updateServer", () => {
  test("keeps what is omitted, clears null and replaces lists", async () => {
    const { mock, api } = await startWithNorth();
    const input = {
      tags: ["test"],
      location: null,
      trust: null,
      sla: { supportLevel: null },
      healthCheck: { paused: true, intervalSeconds: null },
    };
    const before = north(mock.url);
    expect((await update(api, "north", input, FIELDS)).server).toEqual({
      ...before,
      ...input,
      sla: { ...before.sla, supportLevel: null },
      healthCheck: { ...before.healthCheck, paused: true, intervalSeconds: 60 },
    });
  });

  test("never shows the old address's statement for a new one", async () => {
    const { api } = await startWithNorth();
    await api.query('{ server(id: "north") { statement { id } } }');
    const other = await startFhir();
    other.status = 500;
    const { server } = await update(
      api,
      "north",
      { baseUrl: other.url },
      "statement { id } freshness { error { httpStatus } }",
    );
    expect(server).toEqual({ statement: null, freshness: { error: { httpStatus: 500 } } });
  });

  test("refuses an unknown server, a new id, and a server of the configuration", async () => {
    const mock = await startFhir();
    const api = await startCapgraph({ ...LOOPBACK, servers: [`fixed=${mock.url}`] });
    await register(api, { id: "a", baseUrl: `${mock.url}/a` });
    const results = [
      await update(api, "none", {}),
      await remove(api, "none"),
      await update(api, "a", { id: "b" }),
      await update(api, "a", { baseUrl: mock.url }),
      await update(api, "fixed", { name: "Mine" }),
      await remove(api, "fixed"),
    ];
    expect(results.map(({ userErrors: [{ code, path }] }) => `${code} ${path}`)).toEqual([
      "NOT_FOUND id",
      "NOT_FOUND id",
      "BAD_USER_INPUT input,id",
      "ALREADY_EXISTS input,baseUrl",
      "MANAGED_BY_CONFIGURATION id",
      "MANAGED_BY_CONFIGURATION id",
    ]);
  });
});

test("every registration filter finds the server, and no other", async () => {
  const { mock, api } = await startWithNorth();
  await register(api, {
    id: "south",
    baseUrl: `${mock.url}/south`,
    tags: ["prod"],
    sla: { uptimePercent: 99, maxResponseMs: 9000 },
  });
  for (const where of [
    { name: "nørth clínic" },
    { search: "CLINIC" },
    { search: "north heal" },
    { identifier: "north" },
    { identifier: "urn:oid:2.999.7" },
    { identifier: `${mock.url}/north/metadata` },
    { organization: "north health" },
    { organization: "urn:oid:2.999.1" },
    { tags: ["prod", "EU"] },
    { specialties: ["laboratory"] },
    { performanceTier: ["premium", "gold"] },
    { location: ["eu-west-1"] },
    { availabilityZone: ["primary"] },
    { certification: "onc-acb" },
    { securityLevel: "high" },
    { dataClassification: "PHI" },
    { minUptimePercent: 99.5 },
    { maxResponseMs: 8000 },
  ]) {
    const { servers } = await api.query(
      "query ($where: ServerFilter) { servers(where: $where) { nodes { id } } }",
      { where },
    );
    expect(idsOf(servers), JSON.stringify(where)).toEqual(["north"]);
  }
  expect((await api.query("{ aggregate { tags { value count } } }")).aggregate.tags).toEqual([
    { value: "prod", count: 2 },
    { value: "eu", count: 1 },
  ]);
});

test("a cursor stays valid when its own server goes and others come", async () => {
  const [mock, api] = await Promise.all([startFhir(), startCapgraph(LOOPBACK)]);
  const add = (id) => register(api, { id, baseUrl: `${mock.url}/${id}` });
  const page = async (after) =>
    (
      await api.query(
        "query ($after: String) { servers(first: 2, after: $after) { nodes { id } pageInfo { endCursor } } }",
        { after },
      )
    ).servers;
  await Promise.all(["b", "d", "f", "h"].map(add));
  const first = await page();
  await Promise.all([remove(api, "d"), add("a"), add("e")]);
  expect([idsOf(first), idsOf(await page(first.pageInfo.endCursor))]).toEqual([
    ["b", "d"],
    ["e", "f"],
  ]);
});

test("organizations are listed once, searched and paged, with their servers", async () => {
  const { mock, api } = await startWithNorth();
  await register(api, {
    id: "lab",
    baseUrl: `${mock.url}/lab`,
    organizations: [...north("").organizations, { name: "Écho Labs" }],
  });
  const list = async (variables) =>
    (
      await api.query(
        `query ($search: String, $after: String) { organizations(search: $search, first: 1, after: $after) {
        totalCount pageInfo { endCursor } nodes { name servers { nodes { id } } } } }`,
        variables,
      )
    ).organizations;
  const first = await list({});
  expect(first).toMatchObject({ totalCount: 2, nodes: [{ name: "Écho Labs" }] });
  expect(idsOf((await list({ after: first.pageInfo.endCursor })).nodes[0].servers)).toEqual([
    "lab",
    "north",
  ]);
  expect(await list({ search: "echo" })).toMatchObject({ totalCount: 1 });
  await remove(api, "lab");
  expect(await list({ search: "echo" })).toMatchObject({ totalCount: 0 });
});

test("a claim turns UNKNOWN into YES, and a NO is drift", async () => {
  const [mock, down, api] = await Promise.all([
    startFhir(statement([resource("Patient", { params: ["name"] })])),
    startFhir(),
    startCapgraph(LOOPBACK),
  ]);
  down.status = 401;
  const declared = ["search:chained", "observation.read", "fhir:4.0.1"];
  const fields =
    'drift { capability } explain(capabilities: ["search:chained", "Observation", "fhir:R4", "Device"]) { verdict reason }';
  const read = (await register(api, { id: "read", baseUrl: mock.url, declared }, fields)).server;
  const unread = (await register(api, { id: "unread", baseUrl: down.url, declared }, fields))
    .server;
  await register(api, { id: "silent", baseUrl: `${mock.url}/silent` });

  expect(read.explain.map(({ verdict }) => verdict)).toEqual(["YES", "NO", "YES", "NO"]);
  expect(read.explain[0].reason).toContain("registrant's word");
  expect(read.drift).toEqual([{ capability: "Observation.read" }]);
  expect(unread.explain.map(({ verdict }) => verdict)).toEqual(["YES", "YES", "YES", "UNKNOWN"]);
  expect(unread.drift).toEqual([]);
  const { servers } = await api.query(
    '{ servers(where: { supports: ["search:chained"] }) { unknownCount nodes { id } } }',
  );
  expect([idsOf(servers), servers.unknownCount]).toEqual([["read", "unread"], 1]);
});

test("endpoint is an R4 Endpoint with its required elements", async () => {
  const { mock, api } = await startWithNorth();
  expect((await api.query('{ server(id: "north") { endpoint } }')).server.endpoint).toMatchObject({
    resourceType: "Endpoint",
    id: "north",
    status: "active",
    identifier: [{ system: "urn:ietf:rfc:3986", value: "urn:oid:2.999.7" }],
    connectionType: { code: "hl7-fhir-rest" },
    managingOrganization: { display: "North Health" },
    payloadType: [{ coding: [{ code: "any" }] }],
    payloadMimeType: ["application/fhir+json"],
    address: `${mock.url}/north`,
  });
});

test.each(TRANSPORTS)(
  "registryChanged tells of each real change over $transport",
  async ({ subscribe }) => {
    const { api } = await startWithNorth();
    await update(api, "north", { location: "eu-west-1" });
    await update(api, "north", { location: "eu-west-2" });
    await remove(api, "north");
    const { events } = subscribe(
      api.url,
      'subscription { registryChanged(after: "0") { serverId change server { id } } }',
    );
    await expect
      .poll(() => events)
      .toEqual(
        ["ADDED", "CHANGED", "REMOVED"].map((change) => ({
          serverId: "north",
          change,
          server: null,
        })),
      );
  },
);
