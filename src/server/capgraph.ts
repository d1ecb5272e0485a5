import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { pino } from "pino";
import { applyConfigured } from "../fleet/configured.ts";
import { createFleet } from "../fleet/fleet.ts";
import { createMonitor } from "../monitor/monitor.ts";
import { createCredentials } from "../remote/credentials/credentials.ts";
import { createRemote } from "../remote/remote.ts";
import { openStore } from "../store/store.ts";
import { knowledgeWith } from "./config/guides.ts";
import { configuredServers } from "./config/servers.ts";
import type { Config } from "./options.ts";
import { VERSION } from "./version.ts";
import { createSockets } from "./websocket.ts";
import { createApi } from "./yoga.ts";

export interface Capgraph {
  handle(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Wires the whole product together, short of a listening socket. */
export async function assemble(config: Config): Promise<Capgraph> {
  const logger = pino({ level: config.logLevel }, process.stderr);
  const remote = createRemote({
    ...config,
    userAgent: `capgraph/${VERSION}${config.contact ? ` (${config.contact})` : ""}`,
  });
  const knowledge = knowledgeWith(config.guides);
  const credentials = createCredentials(config.credentials, config.secrets, remote);
  const servers = await configuredServers(config, { remote, credentials, knowledge });
  const store = await openStore(config.database);
  let closing: Promise<void> | undefined;
  const fleet = createFleet({
    store,
    remote,
    settings: {
      ...config,
      cacheBytes: config.cacheSize,
      maxStatementBytes: 32 * 2 ** 20,
      documentLimits: {},
    },
    knowledge,
    credentials,
    onError: (err) => closing || logger.error({ err }, "Background work failed"),
  });
  const monitor = createMonitor(fleet, config);
  await fleet.ledger.catchUp();
  for (const warning of await applyConfigured(fleet, servers)) logger.warn(warning);
  monitor.start();
  const yoga = createApi(fleet, logger);
  const sockets = createSockets(yoga);

  async function close(): Promise<void> {
    monitor.stop();
    await sockets.close();
    await remote.close();
    await fleet.ledger.drain();
    await store.close();
  }
  return { handle: yoga, upgrade: sockets.upgrade, close: () => (closing ??= close()) };
}
