import { generateKeyPairSync } from "node:crypto";
import { jwtVerify } from "jose";
import { expect, onTestFinished, test, vi } from "vitest";
import { createCredentials } from "../../src/remote/credentials/credentials.ts";
import { credentialSchema } from "../../src/remote/credentials/schema.ts";
import { startFhir } from "../support/mock-server.ts";
import { startTokenServer } from "../support/token-server.ts";
import { asText, failure, startRemote, target } from "./setup.ts";

const rsa = generateKeyPairSync("rsa", { modulusLength: 2048 });
const ec = generateKeyPairSync("ec", { namedCurve: "P-384" });
const pem = (key, type = "pkcs8") => key.export({ format: "pem", type });
const jwk = (key) => ({ ...key.export({ format: "jwk" }), kid: "k1" });
const oauth = { type: "oauth", clientId: "my app", clientSecret: "a:b+c" };
const smart = { type: "smart", clientId: "app", scope: "system/*.rs" };

async function start(settings) {
  const [fhir, tokens, remote] = [await startFhir(), await startTokenServer(), startRemote()];
  const tokenUrl = settings.clientId && { tokenUrl: tokens.tokenUrl };
  const north = credentialSchema.parse({ origins: [fhir.url], ...tokenUrl, ...settings });
  const sources = { env: { KEY: "abc\n" }, folder: "." };
  const credential = createCredentials({ north }, sources, remote).get("north");
  /** Reads a statement, and gives the headers that the server saw. */
  async function read(server = fhir) {
    await remote.fetchMetadata(target(server.url, { credential }), asText);
    return server.requests.at(-1).headers;
  }
  return { fhir, tokens, read, bearer: async () => (await read()).authorization };
}

function stopClock() {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  return (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
}

test.each([
  [{ type: "bearer", token: { env: "KEY" } }, { authorization: "Bearer abc" }],
  [
    // The example in RFC 7617.
    { type: "basic", username: "Aladdin", password: "open sesame" },
    { authorization: "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==" },
  ],
  [{ type: "headers", headers: { "Epic-Client-ID": { env: "KEY" } } }, { "epic-client-id": "abc" }],
])("%j is sent", async (settings, headers) => {
  expect(await (await start(settings)).read()).toMatchObject(headers);
});

test("another origin gets no request, and no token is fetched for it", async () => {
  const [{ read, tokens }, other] = [await start(oauth), await startFhir()];
  const { code, message } = await failure(read(other));
  expect([code, message]).toEqual(["UNAUTHORIZED", expect.stringContaining("`origins`")]);
  expect([other.requests, tokens.requests]).toEqual([[], []]);
});

test("one token serves all waiters, and is renewed before it expires", async () => {
  const pass = stopClock();
  const { tokens, bearer } = await start({ ...oauth, scope: "a b" });
  expect(await Promise.all([bearer(), bearer()])).toEqual(Array(2).fill("Bearer granted-1"));
  expect(tokens.forms).toEqual([{ grant_type: "client_credentials", scope: "a b" }]);
  expect(tokens.requests[0].headers.authorization).toBe(`Basic ${btoa("my%20app:a%3Ab%2Bc")}`);
  pass(230);
  expect(await bearer()).toBe("Bearer granted-1");
  pass(20);
  expect(await bearer()).toBe("Bearer granted-2");
});

test("the secret can go in the form, and a 401 brings a new token", async () => {
  const { fhir, tokens, bearer } = await start({ ...oauth, clientAuthentication: "post" });
  fhir.status = 401;
  await expect(bearer()).rejects.toThrow("refused the credential");
  fhir.status = 200;
  expect(await bearer()).toBe("Bearer granted-2");
  expect(tokens.forms[0]).toMatchObject({ client_id: "my app", client_secret: "a:b+c" });
});

test("a failing endpoint is backed off, while a token that is still valid is used", async () => {
  const pass = stopClock();
  const { tokens, bearer } = await start(oauth);
  await bearer();
  tokens.refusal = [{ error: "invalid_client", error_description: "a:b+c" }, 401];
  pass(299);
  expect(await bearer()).toBe("Bearer granted-1");
  pass(1.5);
  await expect(bearer()).rejects.toThrow(/401 \(invalid_client\). Check its clientId/);
  expect(tokens.forms).toHaveLength(2);
  tokens.refusal = undefined;
  pass(1);
  expect(await bearer()).toBe("Bearer granted-3");
});

test.each([
  ["an echo", (tokens) => Object.assign(tokens, { refusal: [{ error: "a:b+c" }, 400] })],
  ["a page", (tokens) => Object.assign(tokens, { refusal: ["<p>a:b+c", 200] })],
  ["nothing", (tokens) => tokens.stop()],
])("a token endpoint that answers %s is UNAUTHORIZED", async (_, spoil) => {
  const { tokens, read } = await start(oauth);
  await spoil(tokens);
  const { code, message } = await failure(read());
  expect([code, message]).toEqual(["UNAUTHORIZED", expect.stringContaining("Check its tokenUrl")]);
  expect(message).not.toContain("a:b+c");
});

test.each([
  ["PKCS #8", "RS384", rsa, pem(rsa.privateKey), "k1"],
  ["one-line PKCS #1", "RS384", rsa, pem(rsa.privateKey, "pkcs1").replaceAll("\n", "\\n"), "k1"],
  ["JWK", "ES384", ec, JSON.stringify(jwk(ec.privateKey))],
  ["JWK set", "ES384", ec, JSON.stringify({ keys: [jwk(ec.publicKey), jwk(ec.privateKey)] })],
])("SMART signs with a %s key as %s", async (_, alg, { publicKey }, privateKey, keyId) => {
  const pass = stopClock();
  const { tokens, bearer } = await start({ ...smart, privateKey, keyId });
  const ids = new Set();
  for (const round of [1, 2]) {
    expect(await bearer()).toBe(`Bearer granted-${round}`);
    const { client_assertion, ...form } = tokens.forms.at(-1);
    const expected = { issuer: "app", subject: "app", audience: tokens.tokenUrl };
    const { payload, protectedHeader } = await jwtVerify(client_assertion, publicKey, expected);
    expect(protectedHeader).toEqual({ alg, kid: "k1", typ: "JWT" });
    expect(payload.exp).toBeLessThanOrEqual(Date.now() / 1000 + 300);
    expect(form).toEqual({
      grant_type: "client_credentials",
      scope: "system/*.rs",
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    });
    ids.add(payload.jti);
    pass(300);
  }
  expect(ids.size).toBe(2);
});

const p256 = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey;
test.each([
  [/north.token: the variable GONE/, { type: "bearer", token: { env: "GONE" } }],
  [/north.token: .*one line/, { type: "bearer", token: "a\nb" }],
  [/north.headers: one name/, { type: "headers", headers: { Host: "a" } }],
  [/privateKey: it is not a private key/, { ...smart, privateKey: pem(rsa.publicKey, "spki") }],
  [/privateKey: .*P-384/, { ...smart, privateKey: pem(p256) }],
  [/keyId: it is missing/, { ...smart, privateKey: pem(ec.privateKey) }],
])("the start is stopped by %s", async (message, settings) => {
  await expect(start(settings)).rejects.toThrow(message);
});
