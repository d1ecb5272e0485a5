import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { after } from "../../graphql/builder.ts";
import type { Caller, Scope } from "../../graphql/context.ts";
import { isPassing } from "../../library/subscription-errors.ts";
import type { Access } from "../access/access.ts";
import { refusalOf, STRANGER } from "../access/callers.ts";
import { Refusal } from "../access/refusal.ts";
import type { ClientLimits } from "../limits/clients.ts";
import { requestIdOf } from "../observability/request-id.ts";
import { failureFrames, isEventSource, STREAM_HEADERS } from "../plugins/event-stream.ts";

export interface Route {
  /** The whole path; or, ending in `/*`, everything under it. The first route that fits is taken. */
  readonly path: string;
  /** What the caller must have. With none, the route is open to strangers. */
  readonly scope?: Scope;
  /** Answered whatever the peer, Host, Origin and token. */
  readonly unscreened?: boolean;
  handle(request: IncomingMessage, response: ServerResponse, caller: Caller): unknown;
}

const NO_ROUTE = new Refusal("NOT_FOUND", "There is nothing here. The API is at /graphql.");

export function createRouter(
  routes: readonly Route[],
  access: Access,
  clients: ClientLimits,
  logger: Logger,
): (request: IncomingMessage, response: ServerResponse) => void {
  function dispatch(request: IncomingMessage, response: ServerResponse): unknown {
    const path = pathOf(request);
    const route = routes.find((route) => fits(route.path, path));
    if (route?.unscreened) return route.handle(request, response, STRANGER);
    const preflight = applyCors(request, response, access.corsOrigins);
    const misplaced = access.screen(request);
    if (misplaced) return sendRefusal(response, misplaced);
    if (preflight) return response.writeHead(204).end();
    if (!route) return sendRefusal(response, NO_ROUTE);
    const { authorization } = request.headers;
    return after(access.identify(request, authorization), (caller) => {
      const tooOften = clients.admit(request, caller, authorization);
      if (tooOften) return sendRefusal(response, tooOften);
      if (caller instanceof Refusal) return sendRefusal(response, caller);
      const refusal = route.scope && refusalOf(caller, route.scope);
      return refusal ? sendRefusal(response, refusal) : route.handle(request, response, caller);
    });
  }

  const logsRequests = logger.isLevelEnabled("debug");
  return (request, response) => {
    const requestId = requestIdOf(request);
    response.setHeader("x-request-id", requestId);
    if (logsRequests) logWhenDone(logger, request, response);
    function fail(err: unknown): void {
      logger.error({ err, requestId }, "A request failed");
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    }
    try {
      const work = dispatch(request, response);
      if (work instanceof Promise) work.catch(fail);
    } catch (error) {
      fail(error);
    }
  };
}

/** The route for GET and HEAD alone. */
export function readOnly(route: Route): Route {
  return {
    ...route,
    handle: (request, response, caller) =>
      request.method === "GET" || request.method === "HEAD"
        ? route.handle(request, response, caller)
        : sendRefusal(response, NO_ROUTE),
  };
}

export function sendRefusal(response: ServerResponse, refusal: Refusal): void {
  const { http } = refusal;
  const { method, headers } = response.req;
  const error = refusal.toError();
  // EventSource would never come back after a 429 or a 503.
  if (isEventSource(method, headers.accept) && isPassing(error)) {
    response.writeHead(200, STREAM_HEADERS).end(failureFrames([error]));
    return;
  }
  response
    .writeHead(http.status, { ...http.headers, "content-type": "application/json; charset=utf-8" })
    .end(JSON.stringify({ errors: [error] }));
}

function logWhenDone(logger: Logger, request: IncomingMessage, response: ServerResponse): void {
  const began = performance.now();
  response.once("close", () => {
    const ms = Math.round(performance.now() - began);
    const line = { method: request.method, path: pathOf(request), status: response.statusCode, ms };
    logger.debug({ requestId: requestIdOf(request), ...line }, "A request ended");
  });
}

function pathOf({ url = "/" }: IncomingMessage): string {
  const query = url.indexOf("?");
  return query < 0 ? url : url.slice(0, query);
}

function fits(pattern: string, path: string): boolean {
  return pattern.endsWith("/*") ? path.startsWith(pattern.slice(0, -1)) : path === pattern;
}

/** Sets the headers for an admitted origin. True if the request is its preflight. */
function applyCors(
  { method, headers }: IncomingMessage,
  response: ServerResponse,
  origins: ReadonlySet<string>,
): boolean {
  if (origins.size === 0) return false;
  response.appendHeader("vary", "Origin");
  if (!headers.origin || !origins.has(headers.origin)) return false;
  response.setHeader("access-control-allow-origin", headers.origin);
  response.setHeader(
    "access-control-expose-headers",
    "WWW-Authenticate, X-Request-Id, Retry-After",
  );
  if (method !== "OPTIONS") return false;
  response.setHeader("access-control-allow-methods", "GET, POST");
  response.setHeader(
    "access-control-allow-headers",
    headers["access-control-request-headers"] ?? "",
  );
  response.setHeader("access-control-max-age", "600");
  return true;
}
