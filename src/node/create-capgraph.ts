import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { Options } from "../server/config/options.ts";

/** The keys of the configuration file, short of where to listen. */
export type CapgraphOptions = Omit<Options, "host" | "port">;

export interface Capgraph {
  /** Answers `/graphql` and the other routes. Under a prefix, take that off `request.url` first. */
  readonly handler: (request: IncomingMessage, response: ServerResponse) => void;
  /** For the server's `upgrade` event: GraphQL over WebSocket, at whatever path it is given. */
  readonly upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
  /** Ends subscriptions and checks, and closes the database. Your server stays open. */
  readonly close: () => Promise<void>;
}

/** The whole service, to mount in a server of your own. It reads no `CAPGRAPH_*` variable. */
export async function createCapgraph(options: CapgraphOptions = {}): Promise<Capgraph> {
  const { host, port } = options as Options;
  if (host !== undefined || port !== undefined)
    throw new TypeError("createCapgraph does not listen. Give host and port to your own server.");
  // Loaded only now, so that a program that only fetches does not pay for a server.
  const { parseOptions } = await import("../server/config/options.ts");
  const { assemble } = await import("../server/wiring/capgraph.ts");
  const { handle, upgrade, close } = await assemble(parseOptions(options));
  return { handler: handle, upgrade, close };
}
