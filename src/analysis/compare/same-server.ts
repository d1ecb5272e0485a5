import type { Statement } from "../../statement/model.ts";

/** A statement, and the address that it was read from. */
export interface Located {
  readonly statement: Statement;
  readonly baseUrl?: string;
}

/** False only where their addresses show two servers, since a move that is missed costs more. */
export function mayBeOneServer(left: Located, right: Located): boolean {
  // What a statement claims may be a proxy's host, or be copied from another tenant.
  const areBothLive = left.baseUrl !== undefined && right.baseUrl !== undefined;
  const addressesOf = ({ statement, baseUrl }: Located): string[] =>
    [baseUrl, ...(areBothLive ? [] : claimedBy(statement))].flatMap((url) => plain(url) ?? []);
  const [ours, theirs] = [addressesOf(left), addressesOf(right)];
  return ours.length === 0 || theirs.length === 0 || ours.some((each) => theirs.includes(each));
}

/** Some vendors give their address only in the statement's own `url`. */
function claimedBy({ implementation, url }: Statement): (string | undefined)[] {
  if (url?.endsWith("/metadata")) return [implementation?.url, url];
  // This one may be a product's, and the same for all tenants.
  return [
    implementation?.url ??
      /^(.+)\/(?:Conformance|CapabilityStatement)\/[^/]+$/.exec(url ?? "")?.[1],
  ];
}

/** Without the scheme: a server that moves to https is the same one. */
function plain(url: string | undefined): string | undefined {
  if (!url || !/^https?:/i.test(url) || !URL.canParse(url)) return undefined;
  const { host, pathname, search } = new URL(url);
  return host + pathname.replace(/(?:\/metadata)?\/?$/, "") + search;
}
