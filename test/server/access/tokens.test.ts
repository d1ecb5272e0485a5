import { parse } from "graphql";
import { generateKeyPair, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { callerWith } from "../../../src/server/access/callers.ts";
import { refusalOfOperation } from "../../../src/server/access/operations.ts";
import {
  bearer,
  codesOf,
  connect,
  inSeconds,
  post,
  QUERY,
  startIssuer,
  TOKENS,
} from "../../support/access.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { subscribeOverWs } from "../../support/subscribe.ts";

test.each([
  [true, "mutation { a: reportOutcome { __typename userErrors { code } } }"],
  [true, "mutation { ...F } fragment F on Mutation { ... { reportOutcome { __typename } } }"],
  [true, "query B { servers } mutation A { reportOutcome { __typename } }", "A"],
  [false, "query B { servers } mutation A { reportOutcome { __typename } }", "B"],
  [false, "mutation { reportOutcome: removeServer { __typename } }"],
  [false, "mutation { reportOutcome { __typename } ...F } fragment F on Mutation { removeServer }"],
  [false, "mutation { reportOutcome { userErrors: server { id } } }"],
  [false, "mutation { reportOutcome { ...P } } fragment P on ServerPayload { ... { server } }"],
  [false, "mutation { __typename }"],
])("report alone is enough (%s) for %s", (enough, query, operationName) => {
  const operation = { document: parse(query), operationName };

  expect(refusalOfOperation(callerWith(["report"]), operation)?.code).toBe(
    enough ? undefined : "FORBIDDEN",
  );
});

test("report with read may see the server that it reports on", () => {
  const document = parse("mutation { reportOutcome { server { id } } }");
  expect(refusalOfOperation(callerWith(["report", "read"]), { document })).toBeUndefined();
});

test("a stranger learns nothing of the schema, even from a misspelling", async () => {
  const { url } = await startCapgraph(TOKENS);
  for (const query of ["{ __schema { types { name } } }", "{ serverz }"]) {
    expect(codesOf(await post(url, {}, query))).toEqual(["UNAUTHENTICATED"]);
    expect(codesOf(await connect(url).ask(query))).toEqual(["UNAUTHENTICATED"]);
  }
});

test.each([
  { connectionParams: { authorization: "Bearer read-token" } },
  { connectionParams: { Authorization: "bearer read-token" } },
  { connectionParams: { headers: { Authorization: "Bearer read-token" } } },
  { connectionParams: { token: "read-token" } },
  { headers: bearer("read-token") },
])("a WebSocket takes its token from %j", async (options) => {
  const result = subscribeOverWs((await startCapgraph(TOKENS)).url, QUERY, options);
  await expect.poll(() => result.ended).toBe(true);
  expect(result.events).toEqual([{ totalCount: 0 }]);
});

test.each([
  [{ adminToken: { env: "CAPGRAPH_TEST_UNSET" } }, "adminToken: the variable CAPGRAPH_TEST_UNSET"],
  [{ adminToken: "two words" }, "with no spaces"],
  [{ ...TOKENS, adminToken: "read-token" }, "tokens[0].token is the same as adminToken"],
])("%j stops the start", async (options, message) => {
  await expect(startCapgraph(options)).rejects.toThrow(message);
});

test("a JWT counts only if signed by the issuer, for us, and for a time", async () => {
  const { oidc, sign, mock } = await startIssuer();
  const { url } = await startCapgraph({ oidc, publicRead: true });
  const claims = { iss: oidc.issuer, aud: "capgraph", exp: inSeconds(60), scope: "read" };
  const cases = {
    scope: [200, sign({ scope: "openid read" })],
    "scp list": [200, sign({ scope: undefined, scp: ["read"] })],
    "scp text": [200, sign({ scope: undefined, scp: "write" })],
    "other scopes": [403, sign({ scope: "reader report" })],
    expired: [401, sign({ exp: inSeconds(-1) })],
    "no expiry": [401, sign({ exp: undefined })],
    "not yet": [401, sign({ nbf: inSeconds(300) })],
    audience: [401, sign({ aud: "other" })],
    issuer: [401, sign({ iss: "other" })],
    "other key": [401, sign({}, (await generateKeyPair("ES256")).privateKey)],
    symmetric: [401, sign({}, new Uint8Array(32), "HS256")],
    unsigned: [401, new UnsecuredJWT(claims).encode()],
    garbage: [401, "a.b.c"],
  };

  for (const [name, [status, token]] of Object.entries(cases))
    expect((await post(url, bearer(await token))).status, name).toBe(status);
  expect([mock.count("openid-configuration"), mock.count("/keys")]).toEqual([1, 1]);
});

test("while the keys cannot be read, a JWT gets 503 and static tokens work", async () => {
  const { oidc, sign, mock } = await startIssuer();
  const { url } = await startCapgraph({
    ...TOKENS,
    oidc: { ...oidc, jwksUrl: `${mock.url}/keys` },
  });
  const headers = bearer(await sign());
  const { handler } = mock;
  mock.handler = (_request, response) => response.writeHead(500).end();

  expect((await post(url, headers)).status).toBe(503);
  expect((await post(url, bearer("read-token"))).status).toBe(200);
  mock.handler = handler;
  expect((await post(url, headers)).status).toBe(200);
  expect(mock.count("openid-configuration")).toBe(0);
});
