import { FetchError } from "../errors.ts";
import type { Credential, NamedCredential } from "../http.ts";
import type { Remote } from "../remote.ts";
import { readSecret, type Secret, SecretError, type SecretSources } from "../secret.ts";
import type { CredentialSettings, OAuthSettings } from "./schema.ts";
import { smartProof } from "./smart.ts";
import { cachedToken } from "./token-cache.ts";
import { type ClientProof, requestToken } from "./token-request.ts";

type Poster = Pick<Remote, "post">;

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const FRAMING_HEADER = /^(host|connection|content-length|transfer-encoding|upgrade)$/i;

/**
 * Reads every secret now, so that a missing one stops the start. Tokens are fetched on first use.
 * @throws {SecretError}
 */
export function createCredentials(
  all: Readonly<Record<string, CredentialSettings>>,
  sources: SecretSources,
  remote: Poster,
): Map<string, NamedCredential> {
  return new Map(
    Object.entries(all).map(([name, settings]) => [
      name,
      confined(name, settings.origins, createCredential(name, settings, sources, remote)),
    ]),
  );
}

/** Checked on each use: a stored registration can outlive the `origins` that admitted it. */
function confined(name: string, origins: readonly string[], inner: Credential): NamedCredential {
  const allowed = new Set(origins.map((origin) => new URL(origin).origin));
  const allows = (url: URL): boolean => allowed.has(url.origin);
  return {
    allows,
    rejected: inner.rejected,
    async headers(url) {
      if (allows(url)) return inner.headers(url);
      const message = `The credential ${name} may not be sent to ${url.origin}. Add that to its \`origins\` in the configuration file.`;
      throw new FetchError("UNAUTHORIZED", message);
    },
  };
}

function createCredential(
  name: string,
  settings: CredentialSettings,
  sources: SecretSources,
  remote: Poster,
): Credential {
  const path = `credentials.${name}`;
  const read = (key: string, secret: Secret): string =>
    readSecret(secret, `${path}.${key}`, sources);
  function headerValue(key: string, secret: Secret): string {
    const value = read(key, secret).trim();
    if (/^[ -~]+$/.test(value)) return value;
    throw new SecretError(`${path}.${key}: a header holds one line of ASCII. Check the secret.`);
  }
  function header([key, secret]: [string, Secret]): [string, string] {
    if (HEADER_NAME.test(key) && !FRAMING_HEADER.test(key))
      return [key, headerValue(`headers.${key}`, secret)];
    throw new SecretError(
      `${path}.headers: one name is not a header that can be set. Give one such as X-Api-Key.`,
    );
  }
  const fixed = (headers: Record<string, string>): Credential => ({ headers: async () => headers });
  const granted = (client: { tokenUrl: string; scope?: string }, proof: ClientProof): Credential =>
    cachedToken(() => requestToken(remote, { ...client, name }, proof));

  switch (settings.type) {
    case "bearer": {
      const token = headerValue("token", settings.token).replace(/^Bearer +/i, "");
      return fixed({ authorization: `Bearer ${token}` });
    }
    case "basic":
      return fixed(basic(settings.username, read("password", settings.password)));
    case "headers":
      return fixed(Object.fromEntries(Object.entries(settings.headers).map(header)));
    case "oauth":
      return granted(settings, secretProof(settings, read("clientSecret", settings.clientSecret)));
    case "smart":
      return granted(settings, smartProof(settings, read("privateKey", settings.privateKey), path));
  }
}

function secretProof(settings: OAuthSettings, secret: string): ClientProof {
  const { clientId, clientAuthentication } = settings;
  if (clientAuthentication === "post")
    return async () => ({ form: { client_id: clientId, client_secret: secret } });
  // RFC 6749, 2.3.1: both halves are form-encoded before they are joined.
  return async () => ({ headers: basic(encodeURIComponent(clientId), encodeURIComponent(secret)) });
}

function basic(username: string, password: string): Record<string, string> {
  return { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` };
}
