import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createSchema, createYoga } from "graphql-yoga";
import { received } from "../harness.ts";

const constant = await received<object>();
const typeDefs = `
  input ServerFilter { supports: [String!] }
  type Server { id: ID!, name: String! }
  type ServerConnection { totalCount: Int!, nodes: [Server!]! }
  type Query { servers(where: ServerFilter, first: Int): ServerConnection! }`;
const schema = createSchema({ typeDefs, resolvers: { Query: { servers: () => constant } } });
const server = createServer(createYoga({ schema })).listen(0, "127.0.0.1", () =>
  process.send?.(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`),
);
