import { readFileSync } from "node:fs";
import {
  buildClientSchema,
  getIntrospectionQuery,
  lexicographicSortSchema,
  printType,
} from "graphql";
import { describe, expect, test } from "vitest";
import { apiAt, startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { namingModules, SPAWN, serveCli } from "../support/process.ts";
import { resource, statement } from "../support/statements.ts";
import { TRANSPORTS } from "../support/subscribe.ts";
import { startContracts, startGateway } from "./supergraph.ts";

const page = readFileSync("docs/federation.md", "utf8");
const [TEAM_SCHEMA, TEAM_QUERY] = [...page.matchAll(/^```gql\n([\s\S]*?)^```$/gm)].map(
  ([, text]) => text,
);
const SERVICE = "{ _service { sdl } }";
const ENTITIES =
  "query ($all: [_Any!]!) { _entities(representations: $all) { ... on Server { id } } }";
const TWO_SOURCES = `{ statement(source: { server: "north", document: "{}" }) { id } }`;
const reference = (id) => ({ __typename: "Server", id });
const bearer = (token) => ({ authorization: `Bearer ${token}` });

async function startSubgraph() {
  const north = await startFhir(statement([resource("Patient")]));
  const south = await startFhir(statement([resource("Group")]));
  const { url } = await startCapgraph({
    subgraph: true,
    allowNetworks: ["127.0.0.1"],
    servers: [`north=${north.url}`, `south=${south.url}`],
    tokens: ["read", "report", "write"].map((scope) => ({
      token: `${scope}-token`,
      scopes: [scope],
    })),
  });
  return apiAt(url, bearer("write-token"));
}

async function startSupergraph() {
  const capgraph = (await startSubgraph()).url;
  return startGateway({ capgraph, contracts: await startContracts(TEAM_SCHEMA) }, "write-token");
}

const introspect = async (api) =>
  buildClientSchema(await api.query(getIntrospectionQuery({ oneOf: true })));

/** Each type as SDL by its name, with descriptions, interfaces and default values. */
function typesOf(schema) {
  const types = Object.values(lexicographicSortSchema(schema).getTypeMap());
  return Object.fromEntries(types.map((type) => [type.name, printType(type)]));
}

describe("through a gateway", () => {
  test("a team's type leads to a server, and an unknown id to null", async () => {
    const { data, errors } = await (await startSupergraph()).request(TEAM_QUERY);

    expect(errors).toBeUndefined();
    expect(data.contracts.nodes).toMatchObject([
      { number: "C-1", server: { supports: "YES" } },
      { number: "C-2", server: null },
      { number: "C-3", server: { supports: "NO" } },
    ]);
  });

  test("a server leads to a team's field, and both sides have a PageInfo", async () => {
    const gateway = await startSupergraph();
    const answer = await gateway.request(`{
      servers(first: 1) { nodes { id contracts { number } } pageInfo { hasNextPage } }
      contracts { pageInfo { hasNextPage endCursor } }
      events(first: 1) { nodes { __typename server { contracts { number } } } }
    }`);

    const contracts = [{ number: "C-1" }];
    expect(answer).toEqual({
      data: {
        servers: { nodes: [{ id: "north", contracts }], pageInfo: { hasNextPage: true } },
        contracts: { pageInfo: { hasNextPage: false, endCursor: "C-3" } },
        events: { nodes: [{ __typename: "RegistryEvent", server: { contracts } }] },
      },
    });
  });

  test("a mutation runs, and a source with two fields is refused", async () => {
    const gateway = await startSupergraph();
    const refreshed = await gateway.request(`mutation {
      refreshServer(id: "south") { server { contracts { number } freshness { fetchedAt } } }
    }`);
    const { errors } = await gateway.request(TWO_SOURCES);

    expect(refreshed.data.refreshServer.server).toEqual({
      contracts: [{ number: "C-3" }],
      freshness: { fetchedAt: expect.stringMatching(/^\d{4}-.+Z$/) },
    });
    expect(JSON.stringify(errors)).toContain("exactly one key");
  });

  test("the composed API has every type as the plain one does, but for @oneOf", async () => {
    const plain = typesOf(await introspect(await startCapgraph()));
    const gateway = await startGateway({ capgraph: (await startSubgraph()).url }, "read-token");

    expect(typesOf(gateway.schema)).toEqual({
      ...plain,
      Needs: plain.Needs.replace(" @oneOf", ""),
      StatementSource: plain.StatementSource.replace(" @oneOf", ""),
    });
  });
});

describe("directly", () => {
  test("only Query changes, and a plain service in the same process stays plain", async () => {
    const subgraph = await startSubgraph();
    const { Query, _Any, _Entity, _Service, ...rest } = typesOf(await introspect(subgraph));
    const { Query: plainQuery, ...plain } = typesOf(await introspect(await startCapgraph()));

    expect(rest).toEqual(plain);
    expect(Query).toContain("_entities(");
    expect(plainQuery).not.toMatch(/_entities|_service/);
  });

  test("the SDL has the key, the shared type and @oneOf", async () => {
    const { sdl } = (await (await startSubgraph()).query(SERVICE))._service;

    expect(sdl).toContain("https://specs.apollo.dev/federation/v2.6");
    expect(sdl).toContain('type Server @key(fields: "id")');
    expect(sdl).toContain("type PageInfo @shareable");
    expect(sdl).toContain("input StatementSource @oneOf");
  });

  test("entities come in the order asked for", async () => {
    const all = ["south", "gone", "north", "south"].map(reference);
    const { _entities } = await (await startSubgraph()).query(ENTITIES, { all });

    expect(_entities).toEqual([{ id: "south" }, null, { id: "north" }, { id: "south" }]);
  });

  test("a representation that is not a server's is the caller's mistake", async () => {
    const subgraph = await startSubgraph();
    const others = ["Nothing", "Event", "Mutation"].map((__typename) => ({ __typename, id: "a" }));
    for (const wrong of [
      ...others,
      reference(undefined),
      reference({}),
      { id: "north" },
      "north",
    ]) {
      const { errors } = await subgraph.request(ENTITIES, { all: [wrong] });
      expect(errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
    }
  });

  test.each([SERVICE, ENTITIES])("%s needs the read scope", async (operation) => {
    const { url } = await startSubgraph();
    const ask = (headers) => apiAt(url, headers).request(operation, { all: [reference("north")] });
    const refusal = (code) => ({
      errors: [expect.objectContaining({ extensions: expect.objectContaining({ code }) })],
    });

    expect(await ask({})).toEqual(refusal("UNAUTHENTICATED"));
    expect(await ask(bearer("report-token"))).toEqual(refusal("FORBIDDEN"));
    expect(await ask(bearer("read-token"))).toEqual({ data: expect.any(Object) });
  });

  test.each(TRANSPORTS)(
    "a mutation reaches a subscriber over $transport",
    async ({ subscribe }) => {
      const subgraph = await startSubgraph();
      const { events } = subscribe(
        subgraph.url,
        `subscription { events(after: "0") { serverId server { id } } }`,
        { headers: bearer("read-token") },
      );
      await expect.poll(() => events.length).toBeGreaterThan(0);
      await subgraph.query(
        `mutation { registerServer(input: { id: "west", baseUrl: "${(await startFhir()).url}" }) { userErrors { message } } }`,
      );

      await expect.poll(() => events).toContainEqual({ serverId: "west", server: { id: "west" } });
    },
  );
});

describe.runIf(SPAWN)("the command", () => {
  test.each([
    { args: [], federated: false },
    { args: ["--subgraph"], federated: true },
  ])("serve $args loads the federation packages: $federated", async ({ args, federated }) => {
    const cli = await serveCli(args, { env: namingModules() });
    const { data } = await cli.request(SERVICE);
    const { stderr } = await cli.stop();

    expect(data !== undefined).toBe(federated);
    expect(/node_modules\/(@apollo|@pothos\/plugin-)/.test(stderr)).toBe(federated);
  });
});
