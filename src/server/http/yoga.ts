import { GraphQLError, type GraphQLSchema } from "graphql";
import { createYoga, type Plugin, type YogaServerInstance } from "graphql-yoga";
import type { Logger } from "pino";
import { after } from "../../graphql/builder.ts";
import type { Caller, Context, Services } from "../../graphql/context.ts";
import { presentError } from "../../graphql/errors.ts";
import { refusalOfAll } from "../access/callers.ts";
import { useScopes } from "../access/operations.ts";
import { Refusal } from "../access/refusal.ts";
import type { Limits } from "../config/limits.ts";
import type { Body } from "../limits/bodies.ts";
import type { ClientLimits } from "../limits/clients.ts";
import { createQueryCache, useQueryLimits } from "../limits/queries.ts";
import { turnToBegin } from "../limits/turns.ts";
import { useAnswerLimits } from "../plugins/answers.ts";
import { useCursors } from "../plugins/cursors.ts";
import { ENDED } from "../plugins/event-stream.ts";
import { useGoneSignal } from "../plugins/gone.ts";
import { useCompiledQueries } from "../plugins/jit.ts";
import { useLargeAnswers } from "../plugins/large-answers.ts";
import { useReadBody } from "../plugins/read-body.ts";
import { requestIdOfError, useRequestIds } from "../plugins/request-ids.ts";
import { useEventStreams } from "../plugins/sse.ts";
import { unquoted } from "../plugins/unquoted.ts";
import { renderGraphiQL } from "./graphiql.ts";
import { readBody } from "./request-body.ts";
import { type Route, sendRefusal } from "./router.ts";

/** What each transport hands to Yoga. */
type Arrival = { caller: Caller; body?: Body };

export type Yoga = YogaServerInstance<Arrival, Services>;

export function createApi(
  schema: GraphQLSchema,
  services: Services,
  limits: Limits,
  logger: Logger,
  plugins: Plugin<Context>[],
): Yoga {
  return createYoga<Arrival, Services>({
    schema,
    context: services,
    logging: false,
    landingPage: false,
    cors: false,
    multipart: false,
    maxRequestBodySize: false,
    parserAndValidationCache: { documentCache: createQueryCache(), errorCache: createQueryCache() },
    plugins: [
      useReadBody(),
      useScopes(),
      useQueryLimits(limits),
      useCompiledQueries(),
      useAnswerLimits(limits),
      useGoneSignal(),
      ...plugins,
      useCursors(),
      useRequestIds(),
      useEventStreams(),
      useLargeAnswers(),
    ],
    graphiql: { isHeadersEditorEnabled: true, shouldPersistHeaders: false },
    renderGraphiQL,
    maskedErrors: {
      maskError(error) {
        const presented = presentError(error instanceof GraphQLError ? unquoted(error) : error);
        if (presented) return presented;
        const located = error instanceof GraphQLError ? error : undefined;
        const requestId = requestIdOfError(error);
        logger.error({ err: located?.originalError ?? error, requestId }, "An operation failed");
        return new GraphQLError("capgraph failed on this request. Its log has the cause.", {
          path: located?.path,
          extensions: { code: "INTERNAL_SERVER_ERROR", requestId },
        });
      },
    },
  });
}

/** The route has no scope of its own: each operation is screened, and the GraphiQL page needs none. */
export function graphqlRoute(yoga: Yoga, clients: ClientLimits): Route {
  return {
    path: "/graphql",
    handle(request, response, caller) {
      if (request.method === "GET" && request.headers.accept?.includes("text/html")) {
        response.setHeader("x-frame-options", "SAMEORIGIN");
      } else {
        // Before the body is read, and before validation can give the schema away.
        const refusal = refusalOfAll(caller);
        if (refusal) return sendRefusal(response, refusal);
      }
      // It has been told of a lasting error, and this status is how EventSource is stopped.
      if (request.headers["last-event-id"] === ENDED) return response.writeHead(204).end();
      const answer = (body?: Body) =>
        after(turnToBegin(), () =>
          withoutPrefix(request, () => yoga.handle(request, response, { caller, body })),
        );
      // Where we are mounted behind a body parser, that has read it.
      if (request.method !== "POST" || request.readableEnded) return answer();
      return readBody(request, response, clients.sizeFor(caller)).then((body) =>
        body instanceof Refusal
          ? sendRefusal(response.setHeader("connection", "close"), body)
          : answer(body),
      );
    },
  };
}

/** Yoga would route by Express's `originalUrl`, which still has the prefix that we are mounted at. */
function withoutPrefix<T>(request: { url?: string; originalUrl?: string }, handle: () => T): T {
  const { originalUrl } = request;
  if (originalUrl === undefined) return handle();
  request.originalUrl = request.url;
  try {
    return handle();
  } finally {
    request.originalUrl = originalUrl;
  }
}
