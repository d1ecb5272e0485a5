import { GraphQLError } from "graphql";
import { createYoga, type YogaServerInstance } from "graphql-yoga";
import type { Logger } from "pino";
import type { Fleet } from "../fleet/fleet.ts";
import type { Context } from "../graphql/builder.ts";
import { presentError } from "../graphql/errors.ts";
import { schema } from "../graphql/schema.ts";
import { renderGraphiQL } from "./graphiql.ts";

export type Yoga = YogaServerInstance<object, Context>;

export function createApi(fleet: Fleet, logger: Logger): Yoga {
  return createYoga<object, Context>({
    schema,
    context: { fleet },
    logging: false,
    landingPage: false,
    cors: false,
    renderGraphiQL,
    maskedErrors: {
      maskError(error) {
        const presented = presentError(error);
        if (presented) return presented;
        const located = error instanceof GraphQLError ? error : undefined;
        logger.error({ err: located?.originalError ?? error }, "An operation failed");
        return new GraphQLError("capgraph failed on this request. Its log has the cause.", {
          path: located?.path,
          extensions: { code: "INTERNAL_SERVER_ERROR" },
        });
      },
    },
  });
}
