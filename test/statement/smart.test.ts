import { expect, test } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../../src/statement/smart.ts";
import { errorOf, OAUTH_URIS, withRest, withTop } from "./helpers.ts";

const ENDPOINTS = {
  authorizationEndpoint: "https://auth.example/authorize",
  tokenEndpoint: "https://auth.example/token",
  registrationEndpoint: "https://auth.example/register",
  managementEndpoint: "https://auth.example/manage",
  introspectionEndpoint: "https://auth.example/introspect",
  revocationEndpoint: "https://auth.example/revoke",
};
const uris = Object.values(ENDPOINTS).map((uri) => ({ url: uri.split("/")[3], valueUri: uri }));
const security = {
  extension: [
    { url: OAUTH_URIS, extension: uris },
    { url: OAUTH_URIS.replace("oauth-uris", "capabilities"), valueCode: "launch-ehr" },
  ],
};

test("a statement's extensions give endpoints and capabilities", () => {
  expect(parseStatement(withRest({ security })).smart).toMatchObject({
    source: "STATEMENT",
    capabilities: ["launch-ehr"],
    ...ENDPOINTS,
  });
});

test.each([
  ["no extensions", withTop({})],
  ["extensions on its client side", withRest({ mode: "client", security })],
])("a statement with %s declares no SMART", (_, raw) => {
  expect(parseStatement(raw).smart).toBeUndefined();
});

test("a well-known document is read in full", () => {
  const text = JSON.stringify({
    ...Object.fromEntries(
      Object.entries(ENDPOINTS).map(([key, url]) => [key.replace("Endpoint", "_endpoint"), url]),
    ),
    issuer: "https://auth.example",
    jwks_uri: "https://auth.example/keys",
    capabilities: ["launch-standalone"],
    scopes_supported: ["openid", "patient/*.rs"],
    grant_types_supported: ["authorization_code"],
    code_challenge_methods_supported: ["S256"],
  });
  expect(parseSmartConfiguration(text)).toEqual({
    source: "WELL_KNOWN",
    ...ENDPOINTS,
    issuer: "https://auth.example",
    jwksUri: "https://auth.example/keys",
    capabilities: ["launch-standalone"],
    scopes: ["openid", "patient/*.rs"],
    grantTypes: ["authorization_code"],
    codeChallengeMethods: ["S256"],
  });
});

test.each([
  [undefined, undefined],
  [[], []],
  ["a, b c", ["a", "b", "c"]],
  [["a", null, "a"], ["a"]],
])("capabilities %j are %j", (capabilities, expected) => {
  const parsed = parseSmartConfiguration({ token_endpoint: "/token", capabilities });
  expect(parsed.capabilities).toEqual(expected);
});

test.each([
  ["auth/token", "https://a.example/r4", "https://a.example/auth/token"],
  ["auth/token", "https://a.example/ehr/r4", "https://a.example/ehr/auth/token"],
  ["auth/token", "https://a.example/r4/?key=1", "https://a.example/r4/auth/token"],
  ["/token", "https://user:secret@a.example/r4", "https://a.example/token"],
  ["https://b.example/token", "https://a.example/r4", "https://b.example/token"],
  ["/token", undefined, "/token"],
])("the endpoint %s at %s is %s", (token_endpoint, base, expected) => {
  expect(parseSmartConfiguration({ token_endpoint }, base).tokenEndpoint).toBe(expected);
});

test.each([
  [withTop({}), "found a CapabilityStatement"],
  ['{"error": "not_found"}', 'says "not_found"'],
])("something else is no SMART configuration (%#)", (input, message) => {
  expect(errorOf(() => parseSmartConfiguration(input)).message).toContain(message);
});

test("the document wins, the statement fills its gaps, and the document can be taken away", () => {
  const parsed = parseStatement(withRest({ security }));
  const wellKnown = parseSmartConfiguration({ token_endpoint: "https://new.example/token" });
  const joined = withSmart(parsed, wellKnown);
  expect(joined.smart).toMatchObject({
    ...ENDPOINTS,
    source: "WELL_KNOWN",
    tokenEndpoint: "https://new.example/token",
    capabilities: ["launch-ehr"],
  });
  expect(joined.smartDocument).toEqual(wellKnown);
  expect(withSmart(joined, undefined)).toEqual(parsed);
});
