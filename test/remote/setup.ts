import { once } from "node:events";
import { onTestFinished } from "vitest";
import { createRemote } from "../../src/remote/remote.ts";

/** A client that uses no proxy of the machine's, and to which every name is loopback. */
export function startRemote(options = {}, network = {}) {
  const remote = createRemote(
    { userAgent: "capgraph/test", hostRate: Infinity, ...options },
    { env: {}, lookup: async () => [{ address: "127.0.0.1", family: 4 }], ...network },
  );
  onTestFinished(remote.close);
  return remote;
}

export function target(baseUrl, options = {}) {
  return { baseUrl, trusted: true, timeoutMs: 30_000, ...options };
}

export const asText = { read: (body) => Buffer.from(body).toString() };

/** Starts any kind of server until the test ends, and gives its port. */
export async function listen(server, address = "127.0.0.1") {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  await once(server.listen(0, address), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

export function failure(promise) {
  return promise.then(
    () => Promise.reject(new Error("Expected a failure")),
    (error) => error,
  );
}
