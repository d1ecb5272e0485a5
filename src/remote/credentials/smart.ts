import { createPrivateKey, type JsonWebKey, type KeyObject, randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { SecretError } from "../secret.ts";
import type { SmartSettings } from "./schema.ts";
import type { ClientProof } from "./token-request.ts";

/** SMART Backend Services: a signed assertion for each request. `path` is the setting's, for errors. */
export function smartProof(settings: SmartSettings, keyText: string, path: string): ClientProof {
  const { key, ownId } = readKey(keyText, path);
  const alg = algorithmOf(key, path);
  const kid = settings.keyId ?? ownId;
  if (!kid)
    throw new SecretError(
      `${path}.keyId: it is missing, and the key holds no kid. Give the id that the public key was registered under.`,
    );
  return async () => ({
    form: {
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
      client_assertion: await new SignJWT({})
        .setProtectedHeader({ alg, kid, typ: "JWT" })
        .setIssuer(settings.clientId)
        .setSubject(settings.clientId)
        .setAudience(settings.tokenUrl)
        .setJti(randomUUID())
        // The limit is five minutes by the server's clock, which may be behind ours.
        .setExpirationTime("4m")
        .sign(key),
    },
  });
}

function readKey(text: string, path: string): { key: KeyObject; ownId?: string } {
  try {
    // A PEM in a variable often has its line breaks written out.
    if (!text.trimStart().startsWith("{"))
      return { key: createPrivateKey(text.replaceAll("\\n", "\n")) };
    const parsed: JsonWebKey & { keys?: JsonWebKey[] } = JSON.parse(text);
    const jwk = parsed.keys?.find(({ d }) => d) ?? parsed;
    const ownId = typeof jwk.kid === "string" ? jwk.kid : undefined;
    return { key: createPrivateKey({ key: jwk, format: "jwk" }), ownId };
  } catch {
    // The cause is left out: it may quote the key.
    throw new SecretError(
      `${path}.privateKey: it is not a private key. Give one as PEM or JWK, without a passphrase.`,
    );
  }
}

function algorithmOf(key: KeyObject, path: string): string {
  const { modulusLength = 0, namedCurve } = key.asymmetricKeyDetails ?? {};
  if (key.asymmetricKeyType === "rsa" && modulusLength >= 2048) return "RS384";
  if (namedCurve === "secp384r1") return "ES384";
  throw new SecretError(
    `${path}.privateKey: SMART signs with RS384 or ES384. Give an RSA key of 2048 bits or more, or an EC key on P-384.`,
  );
}
