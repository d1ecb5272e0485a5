import type { Organization } from "../../domain/registration.ts";
import { compareKeys, fold, type SortKey } from "../state/order.ts";
import type { View } from "../state/view.ts";

export interface ListedOrganization {
  readonly key: SortKey;
  readonly organization: Organization;
  readonly serverIds: string[];
  readonly searchText: string;
}

interface OrganizationIndex {
  readonly version: number;
  readonly byIdentity: ReadonlyMap<string, ListedOrganization>;
  readonly sorted: readonly ListedOrganization[];
}

const indexes = new WeakMap<View, OrganizationIndex>();

/** In order of name. */
export function findOrganizations(view: View, search: string): readonly ListedOrganization[] {
  const part = fold(search.trim());
  const { sorted } = indexOf(view);
  return part ? sorted.filter(({ searchText }) => searchText.includes(part)) : sorted;
}

export function serversOfOrganization(view: View, organization: Organization): readonly string[] {
  return indexOf(view).byIdentity.get(identityOf(organization))?.serverIds ?? [];
}

/** Two clinics may share a name, and two brands an identifier, so it takes both. */
function identityOf({ name, identifier = "" }: Organization): string {
  return `${name.toLowerCase()}\n${identifier}`;
}

function indexOf(view: View): OrganizationIndex {
  const known = indexes.get(view);
  if (known?.version === view.registryVersion) return known;
  const byIdentity = new Map<string, ListedOrganization>();
  for (const { registration } of view.byId.values()) {
    for (const organization of registration.organizations ?? []) {
      const identity = identityOf(organization);
      const searchText = fold(identity);
      const listed = byIdentity.get(identity) ?? {
        key: [searchText, identity],
        organization,
        serverIds: [],
        searchText,
      };
      listed.serverIds.push(registration.id);
      byIdentity.set(identity, listed);
    }
  }
  const sorted = [...byIdentity.values()].sort((a, b) => compareKeys(a.key, b.key));
  const index = { version: view.registryVersion, byIdentity, sorted };
  indexes.set(view, index);
  return index;
}
