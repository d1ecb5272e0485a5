import { createHash, timingSafeEqual } from "node:crypto";
import type { Caller } from "../../graphql/context.ts";
import { readSecret, type Secret, SecretError, type SecretSources } from "../../remote/secret.ts";
import type { AccessConfig } from "../config/access.ts";
import { callerWith } from "./callers.ts";

/** Reads the static tokens, and gives a look-up whose time says nothing about them. */
export function readTokens(
  { tokens, adminToken }: AccessConfig,
  sources: SecretSources,
): (token: string) => Caller | undefined {
  const known: { key: string; digest: Buffer; caller: Caller }[] = [];

  function add(key: string, secret: Secret, scopes: readonly string[]): void {
    const token = readSecret(secret, key, sources);
    if (!/^[!-~]+$/.test(token))
      throw new SecretError(`${key}: a token must fit in a header. Use ASCII, with no spaces.`);
    const digest = digestOf(token);
    const twin = known.find((other) => other.digest.equals(digest));
    if (twin) throw new SecretError(`${key} is the same as ${twin.key}. Give each its own token.`);
    known.push({ key, digest, caller: callerWith(scopes) });
  }

  if (adminToken) add("adminToken", adminToken, ["write"]);
  for (const [at, { name, token, scopes }] of tokens.entries())
    add(`tokens[${at}].token${name ? ` (${name})` : ""}`, token, scopes);

  return (token) => {
    const digest = digestOf(token);
    // Not `find`, which would stop at the match.
    return known.filter((entry) => timingSafeEqual(entry.digest, digest))[0]?.caller;
  };
}

export function digestOf(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
