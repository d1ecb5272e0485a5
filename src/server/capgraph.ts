import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { pino } from "pino";
import { BUILT_IN } from "../capability/knowledge.ts";
import { applyConfigured } from "../fleet/configured.ts";
import { createFleet } from "../fleet/fleet.ts";
import { readSources } from "../fleet/sources.ts";
import { startMonitor } from "../monitor/monitor.ts";
import { createRemote } from "../remote/remote.ts";
import { openStore } from "../store/store.ts";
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
  const servers = await readSources(config.servers);
  const remote = createRemote({
    ...config,
    userAgent: `capgraph/${VERSION}${config.contact ? ` (${config.contact})` : ""}`,
  });
  const store = await openStore(config.database);
  let closing: Promise<void> | undefined;
  const fleet = createFleet({
    store,
    remote,
    settings: {
      ...config,
      cacheBytes: 64 * 2 ** 20,
      maxStatementBytes: 32 * 2 ** 20,
      documentLimits: {},
    },
    knowledge: BUILT_IN,
    credentials: new Map(),
    onError: (err) => closing || logger.error({ err }, "Background work failed"),
  });
  const monitor = startMonitor(fleet);
  await fleet.ledger.catchUp();
  await applyConfigured(fleet, servers);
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
