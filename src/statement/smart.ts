import { treeOf } from "./document.ts";
import { looksLikeSmart, wrongDocument } from "./identify.ts";
import type { SmartConfiguration, Statement } from "./model.ts";
import { isNode, listOf, type TreeNode, textOf } from "./tree.ts";

/**
 * Reads a `.well-known/smart-configuration` document.
 * @throws {DocumentError} if the input is malformed or is something else.
 */
export function parseSmartConfiguration(
  input: Uint8Array | string | object,
  baseUrl?: string,
): SmartConfiguration {
  const tree = treeOf(input);
  if (!isNode(tree) || !looksLikeSmart(tree)) {
    const remedy = "Give what the server answers at [base]/.well-known/smart-configuration.";
    throw wrongDocument(tree, "a SMART configuration", remedy);
  }
  let relativeEndpoints: Record<string, string> | undefined;
  function endpoint(key: string): string | undefined {
    const written = textOf((tree as TreeNode)[key]);
    if (!written || !baseUrl || URL.canParse(written)) return written;
    relativeEndpoints = { ...relativeEndpoints, [key]: written };
    return resolve(written, baseUrl);
  }
  const hasList = Array.isArray(tree.capabilities) || textOf(tree.capabilities) !== undefined;
  return {
    source: "WELL_KNOWN",
    capabilities: hasList ? wordsOf(tree.capabilities) : undefined,
    issuer: textOf(tree.issuer),
    authorizationEndpoint: endpoint("authorization_endpoint"),
    tokenEndpoint: endpoint("token_endpoint"),
    registrationEndpoint: endpoint("registration_endpoint"),
    managementEndpoint: endpoint("management_endpoint"),
    introspectionEndpoint: endpoint("introspection_endpoint"),
    revocationEndpoint: endpoint("revocation_endpoint"),
    jwksUri: endpoint("jwks_uri"),
    relativeEndpoints,
    scopes: wordsOf(tree.scopes_supported),
    grantTypes: wordsOf(tree.grant_types_supported),
    codeChallengeMethods: wordsOf(tree.code_challenge_methods_supported),
  };
}

/** Stands for a well-known document that may exist, and has never been read. */
export function unreadSmart(problem: string): SmartConfiguration {
  return { source: "WELL_KNOWN", problem, scopes: [], grantTypes: [], codeChallengeMethods: [] };
}

/** Sets `smart`: the well-known document, with its gaps filled from the statement's extensions. */
export function withSmart(statement: Statement, read: SmartConfiguration | undefined): Statement {
  const wellKnown = read?.problem ? undefined : read;
  const own = statement.smartExtensions;
  const smart = wellKnown && {
    ...wellKnown,
    capabilities: wellKnown.capabilities ?? own?.capabilities,
    authorizationEndpoint: wellKnown.authorizationEndpoint ?? own?.authorizationEndpoint,
    tokenEndpoint: wellKnown.tokenEndpoint ?? own?.tokenEndpoint,
    registrationEndpoint: wellKnown.registrationEndpoint ?? own?.registrationEndpoint,
    managementEndpoint: wellKnown.managementEndpoint ?? own?.managementEndpoint,
    introspectionEndpoint: wellKnown.introspectionEndpoint ?? own?.introspectionEndpoint,
    revocationEndpoint: wellKnown.revocationEndpoint ?? own?.revocationEndpoint,
  };
  return {
    ...statement,
    smart: smart ?? own,
    smartDocument: wellKnown,
    smartProblem: read?.problem,
  };
}

/** Some servers give a list as one string, divided by spaces or commas. */
function wordsOf(value: unknown): string[] {
  const separator = Array.isArray(value) ? /\s+/ : /[\s,]+/;
  const words = new Set<string>();
  for (const item of listOf(value)) {
    const text = textOf(item) ?? "";
    // A list may have a thousand scopes, and nearly all are one word.
    if (!separator.test(text)) words.add(text);
    else for (const word of text.split(separator)) words.add(word);
  }
  words.delete("");
  return [...words];
}

/**
 * Whether `stored` is this endpoint as the first release resolved it, under the base URL and not
 * beside it. That release kept only the result.
 */
export function isFormerlyResolved(
  stored: string | undefined,
  endpoint: string | undefined,
  { relativeEndpoints = {} }: SmartConfiguration,
  baseUrl: string,
): boolean {
  const folder = baseUrl.replace(/\/?([?#].*)?$/, "/");
  return Object.values(relativeEndpoints).some(
    (written) => resolve(written, baseUrl) === endpoint && resolve(written, folder) === stored,
  );
}

/** As SMART and RFC 3986 say: against `https://a.example/r4`, `token` is `https://a.example/token`. */
function resolve(endpoint: string, baseUrl: string): string {
  const base = baseUrl.replace(/[?#].*/s, "");
  if (!URL.canParse(endpoint, base)) return endpoint;
  const url = new URL(endpoint, base);
  url.username = "";
  url.password = "";
  return url.href;
}
