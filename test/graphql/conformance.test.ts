import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { folderOf, idsOf } from "../support/samples.ts";
import { resource, statement } from "../support/statements.ts";

const requirement = (name, resources, top) =>
  statement(resources, { kind: "requirements", name, url: `urn:guide:${name}`, ...top });
const GUIDE = requirement("Guide", [resource("Patient"), resource("Goal")]);
const LAYERED = requirement("Layered", [resource("Patient")], { imports: ["urn:guide:Later"] });

const start = () =>
  startCapgraph({
    definitions: [folderOf({ "guide.json": GUIDE, "layered.json": LAYERED })],
    servers: [
      folderOf({
        "full.json": statement([resource("Patient"), resource("Goal")]),
        "part.json": statement([resource("Patient")]),
        "broken.json": "{",
      }),
    ],
  });

async function conforming(api, conformsTo) {
  const { servers } = await api.query(
    "query ($where: ServerFilter) { servers(where: $where) { nodes { id } unknownCount } }",
    { where: { conformsTo } },
  );
  return [idsOf(servers), servers.unknownCount];
}

test("conformsTo keeps the servers whose verdict is YES, and counts the unknown", async () => {
  const api = await start();
  expect(await conforming(api, { requirement: "Guide" })).toEqual([["full"], 1]);
  expect(await conforming(api, { requirement: "Guide", scope: "LISTED" })).toEqual([
    ["full", "part"],
    1,
  ]);
  await expect(conforming(api, { requirement: "Nothing" })).rejects.toThrow(/Guide/);
});

test("an import that is loaded later changes the verdicts", async () => {
  const api = await start();
  expect(await conforming(api, { requirement: "Layered" })).toEqual([[], 3]);
  await api.query("mutation ($text: String!) { loadDefinitions(document: $text) { __typename } }", {
    text: JSON.stringify(requirement("Later", [resource("Goal")])),
  });
  expect(await conforming(api, { requirement: "Layered" })).toEqual([["full"], 1]);
});

test("each server has a report, and one with no statement has none", async () => {
  const api = await start();
  const { servers } = await api.query(`{ servers { nodes { id
    conformance(against: { requirement: "Guide" }) { verdict items(verdicts: [NO]) { capability } }
  } } }`);
  const missing = ["Goal", "Goal.read", "Goal.search-type"].map((capability) => ({ capability }));
  expect(servers.nodes).toEqual([
    { id: "broken", conformance: null },
    { id: "full", conformance: { verdict: "YES", items: [] } },
    { id: "part", conformance: { verdict: "NO", items: missing } },
  ]);
});

test("a claim settles what the statement cannot, in checks and in event filters", async () => {
  const mock = await startFhir(statement([resource("Patient")]));
  const sorting = requirement("Sorting", [resource("Patient", { params: ["_sort"] })]);
  const api = await startCapgraph({
    definitions: [folderOf({ "sorting.json": sorting })],
    allowNetworks: ["127.0.0.1"],
  });
  for (const [id, declared] of [
    ["plain", []],
    ["vouched", ["Patient?_sort"]],
  ]) {
    await api.query(
      "mutation ($input: ServerInput!) { registerServer(input: $input) { server { statement { id } } } }",
      { input: { id, baseUrl: `${mock.url}?tenant=${id}`, declared } },
    );
  }
  const data = await api.query(`{
    plain: check(actual: { server: "plain" }, against: { requirement: "Sorting" }) { verdict }
    vouched: check(actual: { server: "vouched" }, against: { requirement: "Sorting" }) { verdict }
    events(where: { conformsTo: { requirement: "Sorting" } }) { nodes { serverId } }
  }`);
  expect([data.plain.verdict, data.vouched.verdict]).toEqual(["UNKNOWN", "YES"]);
  expect(new Set(data.events.nodes.map(({ serverId }) => serverId))).toEqual(new Set(["vouched"]));
});

test("$implements and $subset", async () => {
  const api = await start();
  const client = statement([{ type: "Goal" }], { rest: { mode: "client" } });
  const data = await api.query(
    `query ($document: String!) {
      check(actual: { server: "part" }, against: { document: $document }) { outcome }
      server(id: "full") { statement { asFhir(resources: ["Goal"]) } }
    }`,
    { document: JSON.stringify(client) },
  );
  expect(data.check.outcome).toMatchObject({
    resourceType: "OperationOutcome",
    issue: [{ severity: "error", code: "not-supported", diagnostics: "Goal" }],
  });
  expect(data.server.statement.asFhir).toMatchObject({
    meta: { tag: [{ code: "SUBSETTED" }] },
    rest: [{ resource: [{ type: "Goal" }] }],
  });
});

test("a report is shared only where the shape, the requirement and the terms are the same", async () => {
  const api = await start();
  const { servers } = await api.query(`{ servers(where: { ids: ["full", "part"] }) { nodes {
    all: conformance(against: { requirement: "Guide" }) { ...Types }
    listed: conformance(against: { requirement: "Guide" }, scope: LISTED) { ...Types }
    other: conformance(against: { requirement: "Layered" }) { ...Types }
  } } } fragment Types on ConformanceReport { resources { type } }`);
  const counts = servers.nodes.map(({ all, listed, other }) =>
    [all, listed, other].map(({ resources }) => resources.length),
  );
  expect(counts).toEqual([
    [2, 2, 1],
    [2, 1, 1],
  ]);
});

test("a requirement that asks for too much is refused", async () => {
  const api = await start();
  const searchInclude = Array.from({ length: 20_001 }, (_, at) => `Patient:p${at}`);
  const types = ["Patient", "Group", "Goal", "Device", "Task"];
  const document = JSON.stringify(
    requirement(
      "Long",
      types.map((type) => resource(type, { searchInclude })),
    ),
  );
  const { errors } = await api.request(
    `query ($document: String) { check(actual: { server: "full" }, against: { document: $document }) { verdict } }`,
    { document },
  );
  expect(errors).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED" } }]);
});

test("many questions at once, which are worked out ahead, get the answers that each would", async () => {
  const api = await start();
  const many = [...Array.from({ length: 30 }, (_, at) => `Patient?p${at}`), "Goal"];
  const { servers, aggregate, match } = await api.query(
    `query ($many: [String!]!) {
      servers(where: { supportsAny: $many }) { nodes { id } }
      aggregate { coverage(capabilities: $many) { yes } }
      match(requirement: { capabilities: $many }, first: 1) { nodes { server { id } matched } }
    }`,
    { many },
  );
  expect(idsOf(servers)).toEqual(["full"]);
  expect(aggregate.coverage.map(({ yes }) => yes)).toEqual(many.map((each) => +(each === "Goal")));
  expect(match.nodes).toEqual([{ server: { id: "full" }, matched: ["Goal"] }]);
});
