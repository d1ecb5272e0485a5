import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { AccessConfig } from "../config/access.ts";

export const HOW_TO_OPEN =
  "Set CAPGRAPH_ADMIN_TOKEN, or `tokens` or `oidc` in the configuration file.";

export function hasTokens({ tokens, adminToken, oidc }: AccessConfig): boolean {
  return tokens.length > 0 || adminToken !== undefined || oidc !== undefined;
}

/** Throws if listening on `host` would open a server that has no tokens to the network. */
export function checkBinding(config: AccessConfig, host: string): void {
  if (hasTokens(config) || isLoopback(host)) return;
  throw new Error(
    `With no tokens, anyone who reached "${host}" could change the registry, so capgraph listens on loopback only. ${HOW_TO_OPEN} Add --public-read to let anyone read.`,
  );
}

/** Of an address, bracketed or not, or a name. No name is looked up. */
export function isLoopback(host: string): boolean {
  if (host === "127.0.0.1" || host.toLowerCase() === "localhost") return true;
  const address = host.replace(/^\[(.*)\]$/, "$1");
  return isIP(address) !== 0 && ipaddr.process(address).range() === "loopback";
}
