import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { checkBinding } from "./access/loopback.ts";
import { type Config, type Options, parseOptions } from "./config/options.ts";
import { assemble } from "./wiring/capgraph.ts";

export interface Service {
  /** Of `/graphql`. */
  readonly url: string;
  close(): Promise<void>;
}

export async function serve(options: Options): Promise<Service> {
  return serveConfig(parseOptions(options));
}

export async function serveConfig(config: Config): Promise<Service> {
  checkBinding(config, config.host);
  const capgraph = await assemble(config);
  const server = createServer(capgraph.handle).on("upgrade", capgraph.upgrade);
  try {
    await once(server.listen(config.port, config.host), "listening");
  } catch (cause) {
    await capgraph.close();
    const { code } = cause as NodeJS.ErrnoException;
    throw new Error(
      `Cannot listen on port ${config.port} of ${config.host} (${code}). Choose another address with --port or --host.`,
      { cause },
    );
  }
  const host = config.host.includes(":") ? `[${config.host}]` : config.host;
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/graphql`,
    async close() {
      server.close();
      // Connections are cut last, once subscribers have been told.
      await capgraph.close().finally(() => server.closeAllConnections());
    },
  };
}
