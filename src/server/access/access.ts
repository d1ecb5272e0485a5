import type { IncomingMessage } from "node:http";
import type { Logger } from "pino";
import type { SecretSources } from "../../remote/secret.ts";
import type { AccessConfig } from "../config/access.ts";
import { LOCAL, OTHER_SITE, PUBLIC_READER, STRANGER } from "./callers.ts";
import { HOW_TO_OPEN, hasTokens, isLoopback } from "./loopback.ts";
import { createJwtCheck, type Identity } from "./oidc.ts";
import { Refusal, WRONG_TOKEN } from "./refusal.ts";
import { readTokens } from "./tokens.ts";

export interface Access {
  /** Checks where a request comes from: its peer, Host and Origin. */
  screen(request: IncomingMessage): Refusal | undefined;
  /** Who sent a screened request. `authorization` is as in the header. Never rejects. */
  identify(request: IncomingMessage, authorization?: string): Identity | Promise<Identity>;
  readonly corsOrigins: ReadonlySet<string>;
}

const NOT_LOCAL = new Refusal(
  "FORBIDDEN",
  `This server has no tokens, so it answers on loopback only. ${HOW_TO_OPEN}`,
);
const WRONG_HOST = new Refusal(
  "FORBIDDEN",
  "This server does not answer to that Host. Add the name to `allowedHosts`.",
);
const WRONG_ORIGIN = new Refusal(
  "FORBIDDEN",
  "A page on another origin cannot use this server. Admit it with --cors-origin.",
);

export function createAccess(config: AccessConfig, sources: SecretSources, logger: Logger): Access {
  const open = !hasTokens(config);
  const findToken = readTokens(config, sources);
  const checkJwt = config.oidc && createJwtCheck(config.oidc, logger);
  const corsOrigins = new Set(config.corsOrigins.map((origin) => new URL(origin).origin));
  const hosts = new Set(config.allowedHosts.map((host) => host.toLowerCase()));

  function answersTo(host = ""): boolean {
    const name = host.replace(/:\d*$/, "").toLowerCase();
    return hosts.has(name) || isLoopback(name);
  }

  return {
    corsOrigins,
    screen(request) {
      const { host, origin } = request.headers;
      if (open && !isLoopback(request.socket.remoteAddress ?? "")) return NOT_LOCAL;
      // A name that an attacker's DNS points here would make their page the same origin.
      if ((open || hosts.size > 0) && !answersTo(host)) return WRONG_HOST;
      if (origin === undefined || corsOrigins.has(origin)) return undefined;
      return isOwnOrigin(request, origin) ? undefined : WRONG_ORIGIN;
    },
    identify(request, authorization) {
      if (open) return isEmbedded(request) ? OTHER_SITE : LOCAL;
      if (!authorization) return config.publicRead ? PUBLIC_READER : STRANGER;
      const token = /^Bearer +(\S+) *$/i.exec(authorization)?.[1];
      if (!token) return WRONG_TOKEN;
      return findToken(token) ?? checkJwt?.(token) ?? WRONG_TOKEN;
    },
  };
}

function isOwnOrigin({ headers }: IncomingMessage, origin: string): boolean {
  // The browser's own word holds even behind a proxy that rewrites Host.
  const site = headers["sec-fetch-site"];
  if (site) return site === "same-origin";
  const host = headers.host?.toLowerCase();
  return origin === `http://${host}` || origin === `https://${host}`;
}

/** Links, images and GET forms on other sites send no Origin. */
function isEmbedded({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"];
  return headers.origin === undefined && (site === "cross-site" || site === "same-site");
}
