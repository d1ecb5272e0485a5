import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { GraphQLSchema } from "graphql";
import type { Logger } from "pino";
import type { EventLog } from "../../fleet/events/event-log.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Services } from "../../graphql/context.ts";
import type { Store } from "../../store/store.ts";
import type { Access } from "../access/access.ts";
import type { Config } from "../config/options.ts";
import { badgeRoute } from "../http/badge.ts";
import { consoleRoutes } from "../http/console.ts";
import { CONSOLE_FOLDER } from "../http/console-folder.ts";
import { metricsRoute } from "../http/metrics.ts";
import { probeRoutes } from "../http/probes.ts";
import { createRouter } from "../http/router.ts";
import { createSockets } from "../http/websocket.ts";
import { createApi, graphqlRoute } from "../http/yoga.ts";
import type { Lifetime } from "../lifetime.ts";
import { createClientLimits } from "../limits/clients.ts";
import { createMetrics } from "../observability/metrics.ts";
import { trackMutations } from "../plugins/mutations.ts";
import { createStreams } from "../plugins/streams.ts";

export interface Handlers {
  handle(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

interface Inputs {
  readonly schema: GraphQLSchema;
  readonly services: Services;
  readonly store: Store;
  readonly ledger: Ledger;
  readonly log: EventLog;
  readonly access: Access;
  readonly logger: Logger;
  readonly lifetime: Lifetime;
}

/** Every route, and GraphQL over WebSocket. */
export function wireHttp(inputs: Inputs, config: Config): Handlers {
  const { schema, services, store, ledger, log, access, logger, lifetime } = inputs;
  const { view, health, alerts } = services;
  const streams = createStreams(config.limits);
  lifetime.onClose(streams.close);
  const metrics = createMetrics({
    view,
    ledger,
    log,
    alerts,
    health,
    streams,
    perServer: config.metricsPerServer,
  });
  const mutations = trackMutations(lifetime);
  const yoga = createApi(schema, services, config.limits, logger, [
    streams.plugin,
    metrics.plugin,
    mutations.plugin,
  ]);
  const clients = createClientLimits(config);
  const sockets = createSockets(yoga, access, clients);
  lifetime.onClose(sockets.close);
  lifetime.onClose(mutations.finish);

  const routes = [
    graphqlRoute(yoga, clients),
    ...probeRoutes(store, lifetime),
    metricsRoute(metrics),
    badgeRoute(view, health),
    ...(config.role === "worker" ? [] : consoleRoutes(CONSOLE_FOLDER)),
  ];
  return { handle: createRouter(routes, access, clients, logger), upgrade: sockets.upgrade };
}
