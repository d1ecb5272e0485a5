import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from "@apollo/gateway";
import { buildSubgraphSchema } from "@apollo/subgraph";
import { getOperationAST, parse, validate } from "graphql";
import { createYoga } from "graphql-yoga";
import { onTestFinished } from "vitest";
import { startMock } from "../support/mock-server.ts";

process.env.APOLLO_TELEMETRY_DISABLED = "true";

const CONTRACTS = [
  { number: "C-1", server: { id: "north" } },
  { number: "C-2", server: { id: "gone" } },
  { number: "C-3", server: { id: "south" } },
];

/** A team's own subgraph, which refers to `Server`, adds to it and has a `PageInfo` too. */
export async function startContracts(typeDefs) {
  const schema = buildSubgraphSchema({
    typeDefs: parse(typeDefs),
    resolvers: {
      Query: {
        contracts: () => ({
          nodes: CONTRACTS,
          pageInfo: { hasNextPage: false, hasPreviousPage: false, endCursor: "C-3" },
        }),
      },
      Server: { contracts: ({ id }) => CONTRACTS.filter(({ server }) => server.id === id) },
    },
  });
  const yoga = createYoga({ schema, logging: false });
  const mock = await startMock((request, response) => yoga(request, response));
  return `${mock.url}/graphql`;
}

/** Apollo's gateway over subgraphs, given as URLs by name. It talks to nothing else. */
export async function startGateway(urls, token) {
  const gateway = new ApolloGateway({
    supergraphSdl: new IntrospectAndCompose({
      subgraphs: Object.entries(urls).map(([name, url]) => ({ name, url })),
    }),
    buildService: ({ url }) =>
      Object.assign(new RemoteGraphQLDataSource({ url }), {
        willSendRequest: ({ request }) =>
          request.http.headers.set("authorization", `Bearer ${token}`),
      }),
  });
  const { schema, executor } = await gateway.load();
  onTestFinished(() => gateway.stop());

  async function request(source, variables = {}) {
    const document = parse(source);
    const errors = validate(schema, document);
    if (errors.length > 0) return { errors };
    return executor({
      document,
      source,
      queryHash: source,
      operation: getOperationAST(document),
      request: { query: source, variables },
      schema,
      context: {},
      metrics: {},
    });
  }
  return { schema, request };
}
