import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { assemble } from "./capgraph.ts";
import { type Options, parseOptions } from "./options.ts";

export interface Service {
  /** Of `/graphql`. */
  readonly url: string;
  close(): Promise<void>;
}

export async function serve(options: Options): Promise<Service> {
  const config = parseOptions(options);
  const capgraph = await assemble(config);
  const server = createServer(capgraph.handle).on("upgrade", capgraph.upgrade);
  await once(server.listen(config.port, config.host), "listening");
  const host = config.host.includes(":") ? `[${config.host}]` : config.host;
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/graphql`,
    async close() {
      server.close();
      server.closeAllConnections();
      await capgraph.close();
    },
  };
}
