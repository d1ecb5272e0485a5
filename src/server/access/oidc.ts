import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from "jose";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { z } from "zod";
import type { Caller } from "../../graphql/context.ts";
import type { AccessConfig } from "../config/access.ts";
import { callerWith, hasExpired } from "./callers.ts";
import { EXPIRED, Refusal, WRONG_TOKEN } from "./refusal.ts";
import { digestOf } from "./tokens.ts";

type Provider = NonNullable<AccessConfig["oidc"]>;
export type Identity = Caller | Refusal;

const ALGORITHMS = [
  ...["RS", "PS", "ES"].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  "EdDSA",
  "Ed25519",
];
const TIMEOUT_MS = 5000;
const RETRY_AFTER_MS = 2000;
const NO_KEYS = new Refusal(
  "UNAVAILABLE",
  "The token cannot be checked, because its issuer's keys cannot be read. Try again in a moment.",
);

/** Checks JWTs. One that passed in the last minute is not checked again, but for its expiry. */
export function createJwtCheck(
  provider: Provider,
  logger: Logger,
): (token: string) => Identity | Promise<Identity> {
  const { issuer, audience } = provider;
  const keys = keysOf(provider, logger);
  const passed = new LRUCache<string, Caller>({ max: 10_000, ttl: 60_000 });

  async function verify(token: string, digest: string): Promise<Identity> {
    try {
      const { payload } = await jwtVerify(token, keys, {
        issuer,
        audience,
        algorithms: ALGORITHMS,
        requiredClaims: ["exp"],
      });
      const granted = [payload.scope, payload.scp]
        .flat()
        .flatMap((claim) => (typeof claim === "string" ? claim.split(" ") : []));
      const caller = callerWith(granted, Number(payload.exp) * 1000);
      passed.set(digest, caller);
      return caller;
    } catch (error) {
      return refusalFor(error);
    }
  }

  return (token) => {
    const digest = digestOf(token).toString("base64");
    const caller = passed.get(digest);
    if (!caller) return verify(token, digest);
    return hasExpired(caller) ? EXPIRED : caller;
  };
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof errors.JWTExpired) return EXPIRED;
  if (!(error instanceof errors.JWTClaimValidationFailed)) return WRONG_TOKEN;
  return new Refusal(
    "UNAUTHENTICATED",
    `The token's "${error.claim}" is missing, or not what this server expects. Get one that is meant for it.`,
  );
}

/** Nothing is fetched until a JWT comes, so a provider that is down does not stop a start. */
function keysOf(provider: Provider, logger: Logger): JWTVerifyGetKey {
  let keySet: Promise<JWTVerifyGetKey> | undefined;
  let retryAt = 0;

  async function locate(): Promise<JWTVerifyGetKey> {
    const url = new URL(provider.jwksUrl ?? (await discover(provider.issuer)));
    return createRemoteJWKSet(url, { timeoutDuration: TIMEOUT_MS });
  }

  return async (header, token) => {
    if (!keySet && Date.now() < retryAt) throw NO_KEYS;
    keySet ??= locate().catch((error) => {
      keySet = undefined;
      retryAt = Date.now() + RETRY_AFTER_MS;
      throw error;
    });
    try {
      return await (await keySet)(header, token);
    } catch (err) {
      if (err instanceof errors.JWKSNoMatchingKey || err instanceof errors.JWKSMultipleMatchingKeys)
        throw err;
      logger.warn({ err }, "Cannot read the issuer's keys. Check oidc.issuer and oidc.jwksUrl.");
      throw NO_KEYS;
    }
  };
}

async function discover(issuer: string): Promise<string> {
  const response = await fetch(`${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`, {
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const body = await response.text();
  if (!response.ok) throw new Error(`OpenID discovery answered ${response.status}.`);
  const protocol = /^https:/i.test(issuer) ? /^https$/ : /^https?$/;
  return z
    .object({ issuer: z.literal(issuer), jwks_uri: z.url({ protocol }) })
    .parse(JSON.parse(body)).jwks_uri;
}
