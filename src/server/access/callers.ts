import type { Caller, Scope } from "../../graphql/context.ts";
import { EXPIRED, Refusal } from "./refusal.ts";

const SCOPES: readonly Scope[] = ["read", "report", "write"];

/** Whoever is on the machine of a server that has no tokens. */
export const LOCAL = callerWith(SCOPES);
export const STRANGER: Caller = { scopes: new Set(), stranger: true };
export const PUBLIC_READER: Caller = { scopes: new Set(["read"]), stranger: true };
/** A link, image or script on another site's page, aimed at a server that has no tokens. */
export const OTHER_SITE: Caller = { scopes: new Set(), stranger: true };

/** `write` includes the others: a mutation's payload shows the fleet anyway. */
export function callerWith(granted: readonly unknown[], expiresAt?: number): Caller {
  const scopes = SCOPES.filter((scope) => granted.includes(scope) || granted.includes("write"));
  return { scopes: new Set(scopes), stranger: false, expiresAt };
}

export function hasExpired({ expiresAt }: Caller): boolean {
  return expiresAt !== undefined && expiresAt <= Date.now();
}

/** Undefined if the caller has the scope. */
export function refusalOf(caller: Caller, scope: Scope): Refusal | undefined {
  if (hasExpired(caller)) return EXPIRED;
  if (caller.scopes.has(scope)) return undefined;
  if (caller === OTHER_SITE)
    return new Refusal("FORBIDDEN", "A page on another site cannot use this server.");
  const need = `This needs a token with the ${scope} scope`;
  return caller.stranger
    ? new Refusal("UNAUTHENTICATED", `${need}. Send it as "Authorization: Bearer TOKEN".`)
    : new Refusal("FORBIDDEN", `${need}, which the one given lacks.`);
}

/** Undefined if there is anything at all that the caller may do. */
export function refusalOfAll(caller: Caller): Refusal | undefined {
  return caller.scopes.size > 0 && !hasExpired(caller) ? undefined : refusalOf(caller, "read");
}
