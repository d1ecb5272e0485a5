/** The addresses that a SMART configuration and a statement's `oauth-uris` give. */

import { quoted } from "../../statement/errors.ts";
import type { Statement } from "../../statement/model.ts";
import type { Context, Fault, Rule } from "./rule.ts";
import { isLoopback } from "./transport.ts";

export const DOCUMENT = "smart-configuration";

/** Each with its name in the model, in the document and, if it has one, in the extension. */
const ENDPOINTS = [
  ["authorizationEndpoint", "authorization_endpoint", "authorize"],
  ["tokenEndpoint", "token_endpoint", "token"],
  ["registrationEndpoint", "registration_endpoint", "register"],
  ["managementEndpoint", "management_endpoint", "manage"],
  ["introspectionEndpoint", "introspection_endpoint", "introspect"],
  ["revocationEndpoint", "revocation_endpoint", "revoke"],
  ["issuer", "issuer"],
  ["jwksUri", "jwks_uri"],
] as const;

/** `URL` would mend a space or a placeholder's brackets, which no URL has. */
const NOT_IN_A_URL = /[\s<>{}"\\]/;

interface Endpoint {
  readonly path: string;
  readonly name: string;
  readonly written: string;
}

export const ENDPOINT_RULES: readonly Rule[] = [
  {
    id: "smart-endpoint-url",
    severity: "ERROR",
    check: (statement) =>
      endpointsOf(statement)
        .filter(({ written }) => !absolute(written))
        .map(({ path, name, written }) => ({
          path,
          message: `The ${name} is ${quoted(written, 200)}, which is no absolute URL. Give the whole address, with https://.`,
        })),
  },
  {
    id: "smart-endpoint-tls",
    severity: "ERROR",
    check: (statement) =>
      endpointsOf(statement).flatMap(({ path, name, written }) => {
        const url = absolute(written);
        if (url?.protocol !== "http:" || isLoopback(url)) return [];
        const message = `The ${name} is ${quoted(written, 200)}, with no encryption. Use https.`;
        return { path, message };
      }),
  },
];

/** Where the two sources give different addresses for one endpoint. */
export function endpointDisagreements(statement: Statement, { transport }: Context): Fault[] {
  const { smartDocument, smartExtensions, implementation } = statement;
  const base = transport?.baseUrl ?? implementation?.url;
  return ENDPOINTS.flatMap(([key, field]) => {
    const [published, stated] = [smartDocument?.[key], smartExtensions?.[key]];
    if (!published || !stated) return [];
    const [one, other] = [resolved(published, base), resolved(stated, base)];
    // What cannot be resolved has a finding of its own.
    if (!one || !other || one === other) return [];
    const message = `The SMART configuration gives ${quoted(published, 200)}, and the statement ${quoted(stated, 200)}. Make them the same.`;
    return { path: `${DOCUMENT}.${field}`, message };
  });
}

function endpointsOf({ smartDocument, smartExtensions }: Statement): Endpoint[] {
  return ENDPOINTS.flatMap(([key, field, part]) =>
    [
      {
        path: `${DOCUMENT}.${field}`,
        name: field,
        written: smartDocument?.relativeEndpoints?.[field] ?? smartDocument?.[key] ?? "",
      },
      {
        path: `rest.security.extension.${part}`,
        name: `${part} endpoint`,
        written: smartExtensions?.[key] ?? "",
      },
    ].filter(({ written }) => written),
  );
}

function absolute(text: string): URL | undefined {
  const isWhole = /^https?:\/\/[^/]/i.test(text) && !NOT_IN_A_URL.test(text) && URL.canParse(text);
  return isWhole ? new URL(text) : undefined;
}

/** As RFC 3986 says, and without a slash at the end. */
function resolved(text: string, base: string | undefined): string | undefined {
  const against = base && absolute(base)?.href;
  return URL.canParse(text, against) ? new URL(text, against).href.replace(/\/$/, "") : undefined;
}
