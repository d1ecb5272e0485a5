import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { createClient } from "graphql-ws";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { onTestFinished } from "vitest";
import WebSocket from "ws";
import { sendJson, startMock } from "./mock-server.ts";

/** A token for each scope, named after it. */
export const TOKENS = {
  tokens: ["read", "report", "write"].map((scope) => ({
    token: `${scope}-token`,
    scopes: [scope],
  })),
  adminToken: "admin-token",
};
export const QUERY = "{ servers { totalCount } }";
export const SUBSCRIPTION = "subscription { healthChanged { cursor } }";

export const bearer = (token) => (token ? { authorization: `Bearer ${token}` } : {});
export const codesOf = ({ errors = [] }) => errors.map((error) => error.extensions?.code);

/** Unlike fetch, this can set Host and Sec-Fetch-Site. Resolves once the headers have come. */
export async function open(url, headers = {}, body = undefined, method = body ? "POST" : "GET") {
  const type = body && { "content-type": "application/json" };
  const sent = request(url, { method, agent: false, headers: { ...type, ...headers } });
  const [response] = await once(sent.end(body && JSON.stringify(body)), "response");
  onTestFinished(() => void response.on("error", () => {}).destroy());
  return response;
}

export async function post(url, headers = {}, query = QUERY, rest = {}) {
  const response = await open(url, headers, { query, ...rest });
  const body = JSON.parse(await text(response));
  return { status: response.statusCode, headers: response.headers, ...body };
}

/** One socket. `run` gathers what an operation gives. */
export function connect(url, connectionParams = undefined) {
  const client = createClient({
    url: url.replace(/^http/, "ws"),
    webSocketImpl: WebSocket,
    connectionParams,
    lazy: false,
    retryAttempts: 0,
    onNonLazyError() {},
  });
  onTestFinished(() => Promise.resolve(client.dispose()).catch(() => {}));

  function run(query, variables = undefined) {
    const result = { errors: [], data: undefined, done: undefined };
    result.done = new Promise((resolve) => {
      const sink = {
        next({ data, errors = [] }) {
          result.data = data;
          result.errors.push(...errors);
        },
        error(errors) {
          result.errors.push(...[errors].flat());
          resolve(result);
        },
        complete: () => resolve(result),
      };
      client.subscribe({ query, variables }, sink);
    });
    return result;
  }
  return { run, ask: (query, variables) => run(query, variables).done };
}

/** An OpenID provider. */
export async function startIssuer() {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const keys = [{ ...(await exportJWK(publicKey)), kid: "one" }];
  const mock = await startMock(({ url }, response) => {
    if (url === "/keys") sendJson(response, { keys });
    else if (url !== "/.well-known/openid-configuration") sendJson(response, {}, 404);
    else sendJson(response, { issuer: mock.url, jwks_uri: `${mock.url}/keys` });
  });
  const sign = (claims = {}, key = privateKey, alg = "ES256") =>
    new SignJWT({ iss: mock.url, aud: "capgraph", exp: inSeconds(600), scope: "read", ...claims })
      .setProtectedHeader({ alg, kid: "one" })
      .sign(key);
  return { mock, sign, oidc: { issuer: mock.url, audience: "capgraph" } };
}

export const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
