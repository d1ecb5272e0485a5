import { expect, test } from "vitest";
import { smartIn } from "../../src/remote/documents.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { QUIRKS } from "../support/quirks.ts";
import { statement } from "../support/statements.ts";
import { asText, failure, startRemote, target } from "./setup.ts";

const parsing = { read: (body) => parseStatement(body) };
const answering = (body, status) => startMock((_, response) => sendJson(response, body, status));

test.each(Object.keys(QUIRKS))("reads a server with the quirk: %s", async (quirk) => {
  const bytes = Buffer.from(JSON.stringify(statement()));
  const mock = await startMock(QUIRKS[quirk](bytes));
  const remote = startRemote();
  const server = target(`${mock.url}/r4`);
  const { body, negotiation } = await remote.fetchMetadata(server, parsing);
  expect(JSON.parse(new TextDecoder().decode(body))).toEqual(statement());

  mock.requests.length = 0;
  await remote.fetchMetadata(server, { ...parsing, negotiation });
  expect(mock.requests).toHaveLength(quirk.startsWith("redirect") ? 2 : 1);
});

test("a remembered negotiation that stops working is replaced", async () => {
  const mock = await startMock(QUIRKS["needs _format"](Buffer.from("ok")));
  const result = startRemote().fetchMetadata(target(mock.url), { ...asText, negotiation: 4 });
  expect(await result).toMatchObject({ value: "ok", negotiation: 2 });
});

test("an ETag saves the body, unless the read is forced", async () => {
  const mock = await startMock(({ headers }, response) =>
    sendJson(response, "ok", headers["if-none-match"] === '"1"' ? 304 : 200, { etag: '"1"' }),
  );
  const remote = startRemote();
  const read = (options) => remote.fetchMetadata(target(mock.url), { ...asText, ...options });
  const { etag } = await read();
  expect((await read({ etag })).modified).toBe(false);
  expect((await read({ etag, force: true })).modified).toBe(true);
  expect(mock.requests[2].headers["cache-control"]).toBe("no-cache");
});

test("an ETag is of one URL, so it neither follows a redirect nor is kept from one", async () => {
  let location;
  const mock = await startMock(({ url, headers }, response) =>
    location && url === "/metadata"
      ? response.writeHead(302, { location }).end()
      : sendJson(response, url, headers["if-none-match"] ? 304 : 200, { etag: 'W/"1"' }),
  );
  const remote = startRemote();
  const read = (etag) => remote.fetchMetadata(target(mock.url), { ...asText, etag });
  const { etag } = await read();
  expect(etag).toBe('W/"1"');
  location = "/v2/metadata";
  expect(await read(etag)).toMatchObject({ modified: true, value: location, etag: undefined });
});

test.each([
  [200, "<html><body>Log in</body></html>", "NOT_A_STATEMENT", /HTML|web page/, 5],
  [200, { resourceType: "OperationOutcome" }, "NOT_A_STATEMENT", /OperationOutcome/, 1],
  [304, "", "HTTP_STATUS", /304/, 1],
  [401, "", "UNAUTHORIZED", /needs a credential/, 1],
  [403, "", "UNAUTHORIZED", /needs a credential/, 1],
  [404, "", "HTTP_STATUS", /404 Not Found/, 1],
  [406, "", "HTTP_STATUS", /none of the formats/, 5],
  [429, "", "RATE_LIMITED", /--host-rate/, 1],
  [503, "", "HTTP_STATUS", /503/, 1],
])("%d with %j is %s", async (httpStatus, body, code, message, requests) => {
  const mock = await answering(body, httpStatus);
  const error = await failure(startRemote().fetchMetadata(target(`${mock.url}?k=secret`), parsing));
  expect(error).toMatchObject({ code, httpStatus, message: expect.stringMatching(message) });
  expect(error.message).not.toContain("secret");
  expect(mock.requests).toHaveLength(requests);
});

test("a fault of the parser's own is passed on as it is", async () => {
  const fault = new TypeError("bug");
  const read = () => Promise.reject(fault);
  const server = target((await startFhir()).url);
  expect(await failure(startRemote().fetchMetadata(server, { read }))).toBe(fault);
});

test("a SMART document's relative endpoints resolve against the base", async () => {
  const mock = await startFhir(statement(), { token_endpoint: "/token", capabilities: [] });
  const smart = smartIn(await startRemote().fetchSmart(target(`${mock.url}/r4`)), `${mock.url}/r4`);
  expect(smart.tokenEndpoint).toBe(`${mock.url}/token`);
  expect(mock.requests[0].url).toBe("/r4/.well-known/smart-configuration");
});

test("terminology is asked for in the negotiated way", async () => {
  const codeSystem = [{ uri: "http://loinc.org" }];
  const mock = await answering({ resourceType: "TerminologyCapabilities", codeSystem });
  const terminology = await startRemote().fetchTerminology(target(mock.url), 2);
  expect(terminology.codeSystems).toMatchObject(codeSystem);
  expect(mock.requests[0].url).toBe("/metadata?mode=terminology&_format=json");
});

test.each([
  [404, "", undefined, undefined],
  [200, "<html></html>", "NOT_A_STATEMENT", undefined],
  [200, statement(), undefined, undefined],
  [401, "", "UNAUTHORIZED", "UNAUTHORIZED"],
  [403, "", "UNAUTHORIZED", "UNAUTHORIZED"],
  [429, "", "RATE_LIMITED", "RATE_LIMITED"],
  [500, "", "HTTP_STATUS", "HTTP_STATUS"],
])("an absent document is told from an unknown one (%d, %#)", async (status, body, ...expected) => {
  const server = target((await answering(body, status)).url);
  const remote = startRemote();
  const calls = [remote.fetchSmart(server).then(smartIn), remote.fetchTerminology(server)];
  expect(await Promise.all(calls.map((call) => call.catch(({ code }) => code)))).toEqual(expected);
});

test.each([
  ["a request timeout", 408, undefined, "HTTP_STATUS"],
  ["a refused credential", 401, { headers: async () => ({ "x-key": "old" }) }, "UNAUTHORIZED"],
])("%s does not show that the SMART document is gone", async (_name, status, credential, code) => {
  const server = target((await answering("", status)).url, { credential });
  expect(await failure(startRemote().fetchSmart(server))).toMatchObject({ code });
});

test.each([
  ["a page", (url) => `<html><title>No route for ${url}</title></html>`],
  ["a message", (url) => ({ message: `Cannot "GET" ${url}` })],
  ["an outcome", (url) => ({ resourceType: "OperationOutcome", issue: [{ diagnostics: url }] })],
  ["plain text", (url) => `${url.split("=")[1]} is not a known key`],
  ["broken JSON", (url) => `{"key": ${url.split("=")[1]}}`],
  ["broken XML", (url) => `<error>${url.replace("?", "?a=b&")}</error>`],
])("%s that echoes the URL does not bring its key into the error", async (_name, echo) => {
  const mock = await startMock(({ url }, response) => sendJson(response, echo(url)));
  const server = target(`${mock.url}/r4?key=s3cr3t`);
  const { code, message } = await failure(startRemote().fetchMetadata(server, parsing));
  expect(code).toBe("NOT_A_STATEMENT");
  expect(message).not.toContain("s3cr3t");
});
