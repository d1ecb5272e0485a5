import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { sendJson, startMock } from "../support/mock-server.ts";
import { failure, startRemote, target } from "./setup.ts";

const outcome = (...issue) => JSON.stringify({ resourceType: "OperationOutcome", issue });
const saying = (diagnostics) => outcome({ severity: "error", code: "exception", diagnostics });

/** The failures of a read and of a health path. */
async function failures(handler, { query = "", ...options } = {}) {
  const server = target((await startMock(handler)).url + query, options);
  const remote = startRemote();
  const read = remote.fetchMetadata(server, { read: (body) => parseStatement(body) });
  return Promise.all([failure(read), remote.probe(server, "health").catch((error) => error)]);
}

test.each([
  [500, saying("The database is down"), "The database is down"],
  [400, gzipSync(outcome({ details: { text: "No tenant" }, diagnostics: "7" })), "No tenant; 7"],
  [
    401,
    '<OperationOutcome xmlns="http://hl7.org/fhir"><issue><details><text value="A &amp; B"/></details></issue></OperationOutcome>',
    "A & B",
  ],
  [503, outcome({ diagnostics: "Aside" }, { severity: "fatal", diagnostics: "Cause" }), "Cause"],
  [500, saying("One\r\ntwo\u001b\u202e\u2028three"), "One two three"],
  [500, saying("x".repeat(5000)), `${"x".repeat(200)}…`],
])("a %d has its OperationOutcome's words (%#)", async (httpStatus, body, words) => {
  const expected = { httpStatus, message: expect.stringContaining(`, and said "${words}".`) };
  const handler = (_request, response) => sendJson(response, body, httpStatus);
  expect(await failures(handler)).toMatchObject([expected, expected]);
});

test.each([
  ["is huge", (r) => r.end(saying("x".repeat(200_000)))],
  ["is a gzip bomb", (r) => r.end(gzipSync(Buffer.alloc(1_000_000)))],
  ["is damaged gzip", (r) => r.end(gzipSync(saying("Cut")).subarray(0, 20))],
  ["is cut off", (r) => r.write("{", () => r.destroy())],
  ["is no OperationOutcome", (r) => r.end('{"issue":[{"diagnostics":"Other"}]}')],
])("an error whose body %s is still that status", async (_name, answer) => {
  const handler = (_request, response) => answer(response.writeHead(500));
  const expected = { code: "HTTP_STATUS", message: expect.stringContaining("Server Error. The") };
  expect(await failures(handler)).toMatchObject([expected, expected]);
});

test("an error whose body outlasts the deadline is still that status", async () => {
  const mock = await startMock((_request, response) => response.writeHead(500).write("{"));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const passTime = () => setImmediate(() => vi.advanceTimersByTime(1000));
  subscribe("undici:request:headers", passTime);
  onTestFinished(() => {
    unsubscribe("undici:request:headers", passTime);
    vi.useRealTimers();
  });
  const error = await failure(startRemote().probe(target(mock.url, { timeoutMs: 50 }), ""));
  expect(error).toMatchObject({ code: "HTTP_STATUS", httpStatus: 500 });
});

describe.each([500, 200])("a %d that echoes a secret", (status) => {
  const TOKEN = `Zq9-${"Zq8_Zq7.".repeat(40)}`;
  const basic = { authorization: `Basic ${btoa("me:Zq/ 7&")}` };
  const bearer = { authorization: `Bearer ${TOKEN}` };

  test.each([
    ["a whole header", bearer, "", `Bearer ${TOKEN}`],
    ["a token's start", bearer, "", TOKEN.slice(0, 20)],
    ["a token where the text is cut", bearer, "", `${".".repeat(112)}${TOKEN}`],
    ["a key, in upper case", { "X-Key": "Zq12" }, "", "ZQ12"],
    ["a short cookie", { cookie: 'sid=Zq1b2c3; other="Zq4"' }, "", "Zq1b2c3 or Zq4"],
    ["a short key after a scheme", { "X-Key": "Custom Zq3cr3" }, "", "Zq3cr3"],
    ["a password", basic, "", "me:Zq/ 7&"],
    ["a password, URL-encoded", basic, "", "Zq%2f%207%26 Zq%2F+7%26"],
    ["a query's value", {}, "?a=1&key=Zq%2B1", "Zq%2B1 Zq+1 Zq%252B1"],
  ])("does not bring %s into the message", async (_name, headers, query, echo) => {
    const handler = (_request, response) => sendJson(response, saying(`Bad ${echo}`), status);
    const credential = { headers: async () => headers };
    const [read, probe] = await failures(handler, { credential, query });
    expect(read.message).toContain('"Bad ');
    expect(`${read.message} ${probe.message}`).not.toMatch(/zq/i);
  });
});

test("a secret that a redirect hands on is hidden in the other host's words", async () => {
  const other = await startMock(({ url }, response) => sendJson(response, saying(url), 500));
  const [{ message }] = await failures(
    ({ headers }, r) => r.writeHead(302, { location: `${other.url}/${headers.key}` }).end(),
    { credential: { headers: async () => ({ key: "s3cr3t" }) } },
  );
  expect(message).toContain('said "/[hidden]"');
});
