import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { listenOnOwnPort } from "./ports.ts";
import { statement } from "./statements.ts";

export function sendJson(response, body, status = 200, headers = {}) {
  response.writeHead(status, { "content-type": "application/fhir+json", ...headers });
  response.end(
    typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
  );
}

/** A loopback HTTP server that records its requests, and stops when the test ends. */
export async function startMock(handler) {
  const server = createServer((request, response) => {
    mock.requests.push({ method: request.method, url: request.url, headers: request.headers });
    mock.handler(request, response);
  });
  const port = await listenOnOwnPort(server);
  const mock = {
    server,
    handler,
    requests: [],
    port,
    url: `http://127.0.0.1:${port}`,
    /** How many requests had this in their path. */
    count: (part) => mock.requests.filter(({ url }) => url.includes(part)).length,
    /** Listens again on the same port after `stop`. */
    async start() {
      await once(server.listen(port, "127.0.0.1"), "listening");
    },
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
  onTestFinished(mock.stop);
  return mock;
}

/** A FHIR server under any base path. Set `statement`, `smart` or `status` to change it. */
export async function startFhir(body = statement(), smart = undefined) {
  const mock = await startMock((request, response) => {
    const { pathname } = new URL(request.url, mock.url);
    if (mock.status !== 200) return sendJson(response, {}, mock.status);
    if (pathname.endsWith("/metadata")) return sendJson(response, mock.statement);
    if (pathname.endsWith("/smart-configuration") && mock.smart)
      return sendJson(response, mock.smart);
    sendJson(response, {}, 404);
  });
  return Object.assign(mock, { statement: body, smart, status: 200 });
}
