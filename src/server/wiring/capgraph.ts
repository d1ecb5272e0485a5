import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { knowledgeWith } from "../../capability/knowledge.ts";
import { applyConfigured } from "../../fleet/registry/configured.ts";
import { schema as plainSchema } from "../../graphql/schema.ts";
import { openAlerts } from "../../monitor/alerts/alerts.ts";
import { createWebhook } from "../../monitor/alerts/webhook.ts";
import { createMonitor } from "../../monitor/monitor.ts";
import { createCredentials } from "../../remote/credentials/credentials.ts";
import { loadDefinitionSources } from "../../remote/packages/sources.ts";
import { createRemote } from "../../remote/remote.ts";
import { openStore } from "../../store/store.ts";
import { createAccess } from "../access/access.ts";
import type { Config } from "../config/options.ts";
import { configuredServers } from "../config/servers.ts";
import { fleetSettingsOf, remoteOptionsOf } from "../config/settings.ts";
import { badgeRoute } from "../http/badge.ts";
import { consoleRoutes } from "../http/console.ts";
import { CONSOLE_FOLDER } from "../http/console-folder.ts";
import { probeRoutes } from "../http/probes.ts";
import { createRouter } from "../http/router.ts";
import { createSockets } from "../http/websocket.ts";
import { createApi, graphqlRoute } from "../http/yoga.ts";
import { createLifetime, type Lifetime } from "../lifetime.ts";
import { createClientLimits } from "../limits/clients.ts";
import { logFleet } from "../observability/fleet-log.ts";
import { createLogger } from "../observability/logger.ts";
import { createMetrics } from "../observability/metrics.ts";
import { trackMutations } from "../plugins/mutations.ts";
import { createStreams } from "../plugins/streams.ts";
import { startWork } from "../topology/cluster.ts";
import { createFleet } from "./fleet.ts";

export interface Capgraph {
  handle(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Wires the whole product together, short of a listening socket. */
export async function assemble(config: Config): Promise<Capgraph> {
  const lifetime = createLifetime();
  try {
    return await wire(config, lifetime);
  } catch (error) {
    // The first failure is the one to tell of.
    await lifetime.close().catch(() => {});
    throw error;
  }
}

async function wire(config: Config, lifetime: Lifetime): Promise<Capgraph> {
  const logger = createLogger(config.logLevel);
  const schema = config.subgraph
    ? (await import("../../graphql/subgraph.ts")).subgraphSchema
    : plainSchema;
  const access = createAccess(config, config.secrets, logger);
  const remote = createRemote(remoteOptionsOf(config));
  const closeRemote = lifetime.onClose(() => remote.close());
  const knowledge = knowledgeWith(config.guides);
  const credentials = createCredentials(config.credentials, config.secrets, remote);
  const { servers, warnings } = await configuredServers(config, { remote, credentials, knowledge });
  for (const warning of warnings) logger.warn(warning);
  const loaded = await loadDefinitionSources(config.definitions, {
    ...config,
    packageBytes: config.limits.packageBytes,
    remote,
  });
  for (const warning of loaded.warnings) logger.warn(warning);
  const store = await openStore(config.database);
  lifetime.onClose(() => store.close());
  const fleet = createFleet({
    store,
    remote,
    settings: fleetSettingsOf(config),
    knowledge,
    configuredDefinitions: loaded.definitions,
    credentials,
    onError: (err) => lifetime.closing || logger.error({ err }, "Background work failed"),
  });
  lifetime.onClose(() => fleet.ledger.drain());
  // Fetches stop before the ledger drains.
  lifetime.onClose(closeRemote);
  const monitor = createMonitor(fleet, config);
  lifetime.onClose(() => monitor.stop());
  await fleet.ledger.catchUp();
  // First reads can raise events while the configuration is still being applied.
  const headAtStart = fleet.log.head;
  // Before this start's own events, so that a new webhook hears of them.
  const hooks = config.webhooks.map((hook) => createWebhook(hook, config.secrets, fleet));
  const alerts = await openAlerts(fleet, hooks, logger);
  lifetime.onClose(alerts.stop);
  // A worker that is given no servers is there for those of the other nodes.
  if (config.role !== "worker" || servers.length > 0) {
    for (const warning of await applyConfigured(fleet, servers)) logger.warn(warning);
  }
  lifetime.onClose(logFleet(fleet, logger, headAtStart));
  await startWork(config.role, { fleet, monitor, alerts, logger, lifetime });
  const streams = createStreams(config.limits);
  lifetime.onClose(streams.close);
  const metrics = createMetrics({ fleet, alerts, streams, perServer: config.metricsPerServer });
  const mutations = trackMutations(lifetime);
  const yoga = createApi(schema, { fleet, monitor }, config.limits, logger, [
    streams.plugin,
    metrics.plugin,
    mutations.plugin,
  ]);
  const clients = createClientLimits(config);
  const sockets = createSockets(yoga, access, clients);
  lifetime.onClose(sockets.close);
  lifetime.onClose(mutations.finish);
  const handle = createRouter(
    [
      graphqlRoute(yoga, clients),
      ...probeRoutes(store, lifetime),
      metrics.route,
      badgeRoute(fleet.view),
      ...(config.role === "worker" ? [] : consoleRoutes(CONSOLE_FOLDER)),
    ],
    access,
    clients,
    logger,
  );
  return { handle, upgrade: sockets.upgrade, close: lifetime.close };
}
