import type { LookupAddress } from "node:dns";
import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { connect as connectTcp, isIP, type LookupFunction, type Socket } from "node:net";
import { connect as connectTls, type SecureContext } from "node:tls";
import { hostnameOf, portOf } from "../domain/base-url.ts";
import type { AddressGuard } from "./address-guard.ts";
import { FetchError } from "./errors.ts";
import { networkFailure } from "./failures.ts";
import type { ProxyServer } from "./proxy.ts";

/** What the client takes from the machine. */
export interface Network {
  env: NodeJS.ProcessEnv;
  lookup(hostname: string): Promise<LookupAddress[]>;
  secureContext: SecureContext;
}

export interface Route {
  url: URL;
  /** Absent if the URL is trusted. */
  guard?: AddressGuard;
  proxy?: ProxyServer;
}

/**
 * Plain HTTP is handed to a proxy as it is, as many refuse tunnels to port 80. A guarded request
 * cannot be: the proxy would look the name up again, and might be given another address.
 */
export function forwardingProxy({ url, guard, proxy }: Route): ProxyServer | undefined {
  return url.protocol === "http:" && !guard ? proxy : undefined;
}

/** Opens a socket along the route. `signal` destroys it, then or later. */
export async function dial(route: Route, network: Network, signal: AbortSignal): Promise<Socket> {
  const { url, guard, proxy } = route;

  async function resolve(hostname: string, check?: AddressGuard): Promise<LookupAddress[]> {
    const family = isIP(hostname);
    const answers = family ? [{ address: hostname, family }] : await network.lookup(hostname);
    return check ? check.checkAnswers(hostname, answers) : answers;
  }

  async function opened(socket: Socket, event: string): Promise<Socket> {
    socket.on("error", () => {});
    if (signal.aborted) socket.destroy(signal.reason);
    signal.addEventListener("abort", () => socket.destroy(signal.reason));
    await once(socket, event);
    return socket;
  }

  async function secure(to: URL, socket: Socket): Promise<Socket> {
    if (to.protocol !== "https:") return socket;
    const host = hostnameOf(to);
    const servername = isIP(host) ? undefined : host;
    const { secureContext } = network;
    // No session is resumed: it would show no chain, or a certificate that has since been replaced.
    const options = { socket, host, servername, secureContext, ALPNProtocols: ["http/1.1"] };
    return opened(connectTls(options), "secureConnect");
  }

  async function direct(to: URL, check?: AddressGuard): Promise<Socket> {
    const host = hostnameOf(to);
    const answers = await resolve(host, check);
    signal.throwIfAborted();
    // The socket gets the very answers that were checked, so a second lookup cannot differ.
    const lookup: LookupFunction = (_name, _options, done) => process.nextTick(done, null, answers);
    const port = Number(portOf(to));
    const socket = connectTcp({ host, port, lookup, autoSelectFamily: true, noDelay: true });
    return secure(to, await opened(socket, "connect"));
  }

  if (!proxy) return direct(url, guard);
  const host = guard ? pinned(await resolve(hostnameOf(url), guard)) : url.hostname;
  let socket: Socket;
  try {
    socket = await direct(proxy.url);
    if (forwardingProxy(route)) return socket;
    await tunnel(socket, proxy, `${host}:${portOf(url)}`);
  } catch (error) {
    const { code, message } = networkFailure(error, proxy.url.host);
    throw new FetchError(code, `The proxy failed. ${message}`);
  }
  return secure(url, socket);
}

function pinned(answers: LookupAddress[]): string {
  const ipv4 = answers.find(({ family }) => family === 4);
  return ipv4 ? ipv4.address : `[${answers[0]?.address}]`;
}

async function tunnel(socket: Socket, proxy: ProxyServer, authority: string): Promise<void> {
  const request = httpRequest({
    createConnection: () => socket,
    method: "CONNECT",
    path: authority,
    headers: { ...proxy.headers, host: authority, connection: "keep-alive" },
  });
  request.on("error", () => {});
  const [{ statusCode }] = await once(request.end(), "connect");
  if (statusCode === 200) return;
  throw new FetchError(
    "CONNECTION",
    `${proxy.url.host} answered ${statusCode} when asked for a tunnel. Check its user and password in HTTPS_PROXY, or list the server in NO_PROXY.`,
  );
}
