import { createClient as createSocket, type Client as Socket } from "graphql-ws";
import { Client, fetchExchange } from "urql";

export const API_URL = new URL("graphql", location.href.split("#")[0]);

export interface Connection {
  readonly client: Client;
  readonly socket: Socket;
}

/** No cache: the service answers from memory, and a view of health must not be old. */
export function connect(token: string): Connection {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  return {
    client: new Client({
      url: API_URL.href,
      exchanges: [fetchExchange],
      preferGetMethod: false,
      fetchOptions: { headers },
    }),
    // `live.tsx` retries by itself, and shows that it is doing so.
    socket: createSocket({
      url: API_URL.href.replace(/^http/, "ws"),
      connectionParams: headers,
      retryAttempts: 0,
    }),
  };
}
