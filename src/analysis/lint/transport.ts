/** Rules for a live server. */

import { quoted } from "../../statement/errors.ts";
import { type Rule, ruleAt, type Transport } from "./rule.ts";

const EXPIRY_NOTICE_MS = 14 * 24 * 60 * 60 * 1000;
const LOOPBACK = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

export const TRANSPORT_RULES: readonly Rule[] = [
  ruleAt("live-not-instance", "WARNING", "kind", ({ kind }, { transport }) => {
    if (!transport || !kind || kind === "instance") return undefined;
    return `A live server gives the kind ${quoted(kind)}. Make it instance, with an implementation.`;
  }),

  {
    id: "plain-http",
    severity: "WARNING",
    check(_statement, { transport }) {
      if (!transport || !URL.canParse(transport.baseUrl)) return undefined;
      // Only the origin is shown, as the rest of a URL may hold a secret.
      const url = new URL(transport.baseUrl);
      if (url.protocol !== "http:") return undefined;
      return {
        path: "baseUrl",
        message: `The server is reached at ${url.origin}, with no encryption. Use https.`,
        severity: isLoopback(url) ? "INFO" : undefined,
      };
    },
  },

  {
    id: "certificate-expiry",
    severity: "WARNING",
    check(_statement, { transport }) {
      if (transport?.certificateExpiresAt === undefined || !expiresSoon(transport))
        return undefined;
      const left = transport.certificateExpiresAt - transport.now;
      const when = new Date(transport.certificateExpiresAt).toISOString();
      return {
        path: "baseUrl",
        message: `A TLS certificate in the server's chain, its own or an issuer's, ${left < 0 ? "expired" : "expires"} at ${when}. Renew it, and serve the new chain.`,
        severity: left < 0 ? "ERROR" : undefined,
      };
    },
  },

  ruleAt("health-path-redirects", "WARNING", "healthCheck.path", (_statement, { transport }) => {
    if (!transport?.healthRedirectedTo) return undefined;
    return `The health path redirects to ${quoted(transport.healthRedirectedTo, 200)}. A sign-in or status page answers even when the server is down, so give a path that answers for itself.`;
  }),
];

export function isLoopback({ hostname }: URL): boolean {
  return LOOPBACK.test(hostname);
}

export function expiresSoon(transport: Transport | undefined): boolean {
  const { certificateExpiresAt = Number.POSITIVE_INFINITY, now = 0 } = transport ?? {};
  return certificateExpiresAt - now <= EXPIRY_NOTICE_MS;
}
