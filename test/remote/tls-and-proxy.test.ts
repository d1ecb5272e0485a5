import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { connect } from "node:net";
import { createSecureContext } from "node:tls";
import { expect, test } from "vitest";
import { startFhir } from "../support/mock-server.ts";
import { asText, failure, listen, startRemote, target } from "./setup.ts";

const pem = readFileSync(new URL("../support/localhost.pem", import.meta.url));
const secureContext = createSecureContext({ ca: pem });
const startTls = () =>
  listen(createHttpsServer({ key: pem, cert: pem }, (_request, response) => response.end("tls")));

async function startProxy() {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(`${request.method} ${request.url}`);
    response.end("forwarded");
  });
  server.on("connect", (request, socket) => {
    seen.push(`CONNECT ${request.url}`);
    if (request.headers["proxy-authorization"] !== `Basic ${btoa("me:p@ss")}`) {
      return socket.end("HTTP/1.1 407 Who are you\r\n\r\n");
    }
    const upstream = connect(Number(request.url.split(":")[1]), "127.0.0.1");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(upstream.on("error", () => {})).pipe(socket);
  });
  return { seen, url: `http://me:p%40ss@127.0.0.1:${await listen(server)}` };
}

test("the certificate's expiry is reported, on a reused connection too", async () => {
  const server = target(`https://localhost:${await startTls()}`);
  const remote = startRemote({}, { secureContext });
  const expected = { certificateExpiresAt: Date.parse(new X509Certificate(pem).validTo) };
  expect(await remote.fetchMetadata(server, asText)).toMatchObject(expected);
  expect(await remote.probe(server, "health")).toMatchObject(expected);
});

test.each([
  ["localhost", {}, startTls, /DEPTH_ZERO_SELF_SIGNED_CERT.*NODE_EXTRA_CA_CERTS/],
  ["127.0.0.1", { secureContext }, startTls, /ERR_TLS_CERT_ALTNAME_INVALID/],
  ["localhost", {}, async () => (await startFhir()).port, /serves HTTPS/],
])("a TLS failure names Node's code (%#)", async (host, network, start, message) => {
  const server = target(`https://${host}:${await start()}`);
  const error = await failure(startRemote({}, network).probe(server, ""));
  expect([error.code, error.message]).toEqual(["TLS", expect.stringMatching(message)]);
});

test("HTTPS is tunnelled and HTTP is forwarded, unless NO_PROXY lists the host", async () => {
  const [proxy, port, mock] = await Promise.all([startProxy(), startTls(), startFhir("direct")]);
  const env = { HTTPS_PROXY: proxy.url, http_proxy: proxy.url, NO_PROXY: "x.test, .inside.test" };
  const remote = startRemote({}, { env, secureContext });
  const read = async (url) => (await remote.fetchMetadata(target(url), asText)).value;
  expect(await read(`https://localhost:${port}`)).toBe("tls");
  expect(await read(mock.url)).toBe("forwarded");
  expect(await read(`http://fhir.inside.test:${mock.port}`)).toBe("direct");
  expect(proxy.seen).toEqual([`CONNECT localhost:${port}`, `GET ${mock.url}/metadata`]);
});

test("a guarded request is checked first, and the proxy gets the checked address", async () => {
  const [proxy, mock] = await Promise.all([startProxy(), startFhir()]);
  const network = { env: { HTTP_PROXY: proxy.url } };
  const server = target(`http://fhir.test:${mock.port}`, { trusted: false });
  const error = await failure(startRemote({}, network).probe(server, "metadata"));
  expect([error.code, proxy.seen]).toEqual(["ADDRESS_BLOCKED", []]);
  await startRemote({ allowNetworks: ["127.0.0.1"] }, network).probe(server, "metadata");
  expect(proxy.seen).toEqual([`CONNECT 127.0.0.1:${mock.port}`]);
  expect(mock.requests[0].headers.host).toBe(`fhir.test:${mock.port}`);
});

test("a proxy's refusal is blamed on the proxy, without its password", async () => {
  const env = { HTTPS_PROXY: (await startProxy()).url.replace("p%40ss", "secret") };
  const server = target(`https://localhost:${await startTls()}`);
  const { message } = await failure(startRemote({}, { env }).probe(server, ""));
  expect(message).toMatch(/proxy failed.*407/);
  expect(message).not.toContain("secret");
});
