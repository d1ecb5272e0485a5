import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";
import { LRUCache } from "lru-cache";
import { LOCAL } from "../access/callers.ts";
import { isLoopback } from "../access/loopback.ts";
import type { Identity } from "../access/oidc.ts";
import { Refusal } from "../access/refusal.ts";
import { digestOf } from "../access/tokens.ts";
import type { Limits } from "../config/limits.ts";
import { pastLimit } from "./refusal.ts";

/** How much, and how often, each client may send. */
export interface ClientLimits {
  sizeFor(identity: Identity): SizeLimit;
  /** Counts one request. Undefined if it is within the client's rate. */
  admit(request: IncomingMessage, identity: Identity, authorization?: string): Refusal | undefined;
}

export interface SizeLimit {
  readonly bytes: number;
  readonly refusal: Refusal;
}

const USUAL_RATE = 3000;
const REMEMBERED_CLIENTS = 50_000;
const MINUTE_MS = 60_000;

export function createClientLimits(config: { limits: Limits; host: string }): ClientLimits {
  const { limits } = config;
  const usual = sizeLimit(limits, "requestBytes", "Send less at a time.");
  const anonymous = sizeLimit(limits, "anonymousRequestBytes", "Send less, or send a token.");
  const rate = limits.requestsPerMinute ?? USUAL_RATE;
  const sparesLoopback = limits.requestsPerMinute === undefined && isLoopback(config.host);
  /** When each client's allowance is whole again. A request moves that on by its share of a minute. */
  const restoredAt = new LRUCache<string, number>({
    maxSize: REMEMBERED_CLIENTS,
    sizeCalculation: () => 1,
  });

  return {
    sizeFor: (identity) =>
      isAnonymous(identity) && anonymous.bytes < usual.bytes ? anonymous : usual,
    admit({ socket: { remoteAddress = "" } }, identity, authorization) {
      if (rate === Infinity || (sparesLoopback && isLoopback(remoteAddress))) return undefined;
      // Only a token that was accepted names a client: anyone can make up others.
      const hasToken = authorization && identity !== LOCAL && !isAnonymous(identity);
      const client = hasToken ? tokenKey(authorization) : networkOf(remoteAddress);
      const now = Math.floor(performance.now());
      const owed = Math.max((restoredAt.get(client) ?? 0) - now, 0) + MINUTE_MS / rate;
      if (owed > MINUTE_MS) return tooOften(rate, Math.ceil((owed - MINUTE_MS) / 1000));
      restoredAt.set(client, now + owed);
      return undefined;
    },
  };
}

function isAnonymous(identity: Identity): boolean {
  return identity instanceof Refusal || identity.stranger;
}

function tokenKey(authorization: string): string {
  return digestOf(authorization.slice("Bearer".length).trim()).toString("base64");
}

/** One IPv6 host may use any address in its /64. */
function networkOf(address: string): string {
  if (!address.includes(":")) return address;
  const parsed = ipaddr.process(address.replace(/%.*/, ""));
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(":") : parsed.toString();
}

function sizeLimit(
  limits: Limits,
  key: "requestBytes" | "anonymousRequestBytes",
  remedy: string,
): SizeLimit {
  const bytes = limits[key];
  const text = `The request is over ${bytes} bytes`;
  return { bytes, refusal: pastLimit(key, text, remedy, { status: 413, headers: {} }) };
}

function tooOften(rate: number, seconds: number): Refusal {
  return pastLimit(
    "requestsPerMinute",
    `This client has sent more than ${rate} requests a minute`,
    `Try again in ${seconds} s.`,
    { status: 429, headers: { "retry-after": String(seconds) } },
  );
}
