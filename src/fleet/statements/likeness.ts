import { fingerprint } from "../../domain/fingerprint.ts";
import { addressIn, ownAddresses, STAND_IN, withStandIn } from "../../statement/address.ts";
import type { Statement } from "../../statement/model.ts";
import { limitingDocumentationOf } from "../../statement/prose/search-limits.ts";
import { ownHosts } from "../../statement/tenant.ts";
import type { OpenDocument } from "./documents.ts";
import type { ListOutline } from "./models.ts";

/** Documents with the same key are alike to `compareCapabilities`, but for their own addresses. */
export interface Likeness {
  readonly key: string;
  /** The tenant's address, if what is compared names it. */
  readonly address?: string;
  /** Has every other URL that is compared, in lower case. */
  readonly named: string;
}

/** What only `withFieldDifferences` reads, or nothing does. Any other field is part of the key. */
const OWN_FIELDS = Object.fromEntries(
  (
    [
      ...["resourceId", "url", "version", "name", "title", "status", "kind", "date", "publisher"],
      ...["description", "copyright", "jurisdictions", "software", "vendor", "implementation"],
      ...["smartExtensions", "smartDocument", "extensions", "messaging", "forgiven"],
    ] as const satisfies (keyof Statement)[]
  ).map((field) => [field, undefined]),
);

export function likenessOf(
  { bodyId, address: listAddress, baseUrl }: OpenDocument,
  head: Statement,
  { urls }: ListOutline,
): Likeness {
  const { server, smart } = head;
  const json = JSON.stringify({
    ...head,
    ...OWN_FIELDS,
    server: server && {
      ...server,
      documentation: limitingDocumentationOf(server).own,
      security: server.security && { ...server.security, description: undefined },
    },
    smart: smart && { source: smart.source, capabilities: smart.capabilities },
  });
  const frameAddress = addressIn(json, listAddress ? [listAddress] : ownAddresses(head, baseUrl));
  const shared = frameAddress ? withStandIn(json, frameAddress) : json;
  // A definition at the tenant's own host counts as equal to any other such, so these matter.
  const named = `${urls} ${shared.toLowerCase()}`;
  const hosts = ownHosts(head, baseUrl).filter((host) => named.includes(host));
  const key = fingerprint(JSON.stringify([bodyId, hosts, json.includes(STAND_IN)]) + shared);
  return { key, address: listAddress ?? frameAddress, named };
}

/** Whether the two would compare the same at other addresses: no URL of one is the other's by chance. */
export function areIndependent(left: Likeness, right: Likeness): boolean {
  const isClear = ({ address }: Likeness, other: Likeness): boolean =>
    address === undefined ||
    !(other.named.includes(address.toLowerCase()) || other.address?.startsWith(`${address}/`));
  return isClear(left, right) && isClear(right, left);
}
