import { print } from "graphql";
import { createClient as createSseClient } from "graphql-sse";
import { createClient as createWsClient } from "graphql-ws";
import { onTestFinished } from "vitest";
import WebSocket from "ws";

/** For `describe.each`. Each takes the API's URL, an operation and options. */
export const TRANSPORTS = [
  { transport: "WebSocket", subscribe: subscribeOverWs },
  { transport: "SSE", subscribe: subscribeOverSse },
];

export function subscribeOverWs(url, operation, { variables, headers, connectionParams } = {}) {
  const client = createWsClient({
    url: url.replace(/^http/, "ws"),
    connectionParams,
    retryAttempts: 0,
    webSocketImpl: class extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, { headers });
      }
    },
  });
  return collect(client, operation, variables);
}

export function subscribeOverSse(url, operation, { variables, headers } = {}) {
  return collect(createSseClient({ url, headers, retryAttempts: 0 }), operation, variables);
}

/**
 * Gathers what arrives until `close` or the end of the test. `events` has the value of the
 * operation's one field; `errors` has GraphQL errors and failures of the transport.
 */
function collect(client, operation, variables) {
  const query = typeof operation === "string" ? operation : print(operation);
  const subscription = { events: [], errors: [], ended: false, close };
  const unsubscribe = client.subscribe(
    { query, variables },
    {
      next({ data, errors = [] }) {
        subscription.events.push(...Object.values(data ?? {}));
        subscription.errors.push(...errors);
      },
      error(error) {
        subscription.errors.push(...[error].flat());
        subscription.ended = true;
      },
      complete() {
        subscription.ended = true;
      },
    },
  );

  async function close() {
    unsubscribe();
    // Disposing of a client that never connected rejects with what `errors` already has.
    await Promise.resolve(client.dispose()).catch(() => {});
  }
  onTestFinished(close);
  return subscription;
}
