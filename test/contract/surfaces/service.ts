import { once } from "node:events";
import WebSocket from "ws";
import { serve } from "../../../src/server/serve.ts";
import { FIRST, NORTH, SECOND, SMART } from "../format-1/inputs.ts";
import { mutate, openMock, post } from "../mock.ts";

const QUERY = "/graphql?query={__typename}";
const REQUESTS = [
  [QUERY, "application/json"],
  [QUERY, "application/graphql-response+json"],
  [QUERY, "text/event-stream"],
  ["/graphql", "text/html"],
  ["/healthz"],
  ["/readyz"],
  ["/metrics"],
  ["/badge/north.svg"],
];

/** Gives `use` the URL of a service with a server that is read, one that fails, and every kind of event. */
export async function withService(use) {
  const north = await openMock({ statement: FIRST, smart: SMART });
  const failing = await openMock({});
  const { url, close } = await serve({
    port: 0,
    database: ":memory:",
    logLevel: "silent",
    metricsPerServer: true,
    servers: [{ ...NORTH, baseUrl: north.url }, `failing=${failing.url}`],
  });
  try {
    await post(url, "{ servers { nodes { statement { id } } } }");
    north.statement = SECOND;
    await mutate(url, 'refreshServer(id: "north")');
    return await use(url);
  } finally {
    await close();
    north.close();
    failing.close();
  }
}

/** How each route answers, and the names of capgraph's own metrics. */
export async function routeFacts(url) {
  const facts = [];
  for (const [path, accept = "*/*"] of REQUESTS) {
    const response = await fetch(new URL(path, url), { headers: { accept } });
    const type = response.headers.get("content-type")?.split(";")[0];
    facts.push(`GET ${path} for ${accept}: ${response.status} ${type}`);
    for (const [, metric] of (await response.text()).matchAll(/^# TYPE (capgraph_.*)$/gm)) {
      facts.push(`${path} has ${metric}`);
    }
  }
  const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
  await once(socket, "open");
  socket.close();
  return [...facts, `WebSocket /graphql: ${socket.protocol}`];
}
