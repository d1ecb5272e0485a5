/** Serves the fleet on loopback. It sends its port, and then answers each order with a count. */
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { type AddressInfo, createServer as createListener } from "node:net";
import { createFleet, type FleetOptions } from "../fleet/fleet.ts";
import { received } from "../harness.ts";

export interface Order {
  readonly reset?: boolean;
  /** Places in the fleet's list of shapes. */
  readonly wave?: readonly [from: number, to: number];
  readonly hung?: string;
}

const LOGIN_PAGE = Buffer.from(
  `<!DOCTYPE html><html><head><title>Sign in</title></head><body>${"<p>Please sign in.</p>".repeat(200)}</body></html>`,
);
const ERROR = Buffer.from('{"resourceType":"OperationOutcome","issue":[{"severity":"error"}]}');

const options = await received<FleetOptions>();
// While this holds the port, nothing else can listen on all addresses at it. So those left out refuse.
const server = createServer({ keepAliveTimeout: 60_000 }).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
const { tenants, shapes } = createFleet(options, port);
const asked = new Set<object>();
let wave: Order["wave"];
let hung: Order["hung"];

server.on("request", ({ url = "" }, response) => {
  const [, at, path] = /^\/\w+-(\d+)\/api\/FHIR\/R4\/([^?]*)/.exec(url) ?? [];
  const tenant = tenants[Number(at)];
  if (!tenant) return send(response, 404, "application/fhir+json", ERROR);
  const hangs = hung === "all" || hung === tenant.address;
  if (path === "metadata" && (!hung || (hangs && !tenant.fault))) asked.add(tenant);
  if (hangs) return;
  if (tenant.fault === "login page") return send(response, 200, "text/html", LOGIN_PAGE);
  if (tenant.fault) return send(response, Number(tenant.fault), "application/fhir+json", ERROR);
  const shape = (wave && tenant.shape === shapes[wave[0]] && shapes[wave[1]]) || tenant.shape;
  if (path !== "metadata") return send(response, 200, "application/json", shape.wellKnown(tenant));
  send(response, 200, `application/fhir+${shape.isXml ? "xml" : "json"}`, shape.metadata(tenant));
});

function send(response: ServerResponse, status: number, type: string, body: Buffer): void {
  response.writeHead(status, { "content-type": type, "content-length": body.length }).end(body);
}

const listening = tenants.filter(({ fault }) => fault !== "refused");
for (const address of new Set(listening.map((tenant) => tenant.address))) {
  const listener = createListener({ noDelay: true }, (socket) => server.emit("connection", socket));
  await once(listener.listen(port, address), "listening");
}

process.on("disconnect", () => process.exit());
process.on("message", (order: Order) => {
  if (order.reset) {
    asked.clear();
    ({ wave, hung } = order);
  }
  process.send?.(asked.size);
});
process.send?.(port);
