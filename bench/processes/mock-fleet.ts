import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { createProducts, type FleetOptions, headOf, productOf } from "../fleet.ts";
import { received } from "../harness.ts";

const HOSTS = 4;
const products = createProducts(await received<FleetOptions>());

const answer: RequestListener = ({ url = "", headers }, response) => {
  const [, tenant] = /^\/t(\d+)\/metadata/.exec(url) ?? [];
  if (tenant === undefined) return void response.writeHead(404).end();
  const etag = `"${tenant}"`;
  if (headers["if-none-match"] === etag) return void response.writeHead(304).end();
  const product = productOf(products, Number(tenant));
  const head = headOf(product, Number(tenant));
  response.writeHead(200, {
    etag,
    "content-type": "application/fhir+json",
    "content-length": head.length + product.tail.length,
  });
  response.write(head);
  response.end(product.tail);
};

const servers = Array.from({ length: HOSTS }, () =>
  createServer({ keepAliveTimeout: 60_000 }, answer).listen(0, "127.0.0.1"),
);
await Promise.all(servers.map((server) => once(server, "listening")));
process.send?.(
  servers.map((server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
