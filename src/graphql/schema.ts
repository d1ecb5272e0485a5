import type { GraphQLSchema } from "graphql";
import { builder } from "./builder.ts";
import "./aggregate.ts";
import "./catalog.ts";
import "./events.ts";
import "./health.ts";
import "./resource-support.ts";
import "./roots.ts";
import "./server.ts";
import "./server-connection.ts";
import "./smart.ts";
import "./source.ts";
import "./statement.ts";
import "./statement-parts.ts";

export const schema: GraphQLSchema = builder.toSchema();
