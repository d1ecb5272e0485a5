import type { Organization } from "../domain/registration.ts";
import { quoted } from "../statement/errors.ts";
import type { TreeNode } from "../statement/tree.ts";
import { codesOf, isNode, listOf, nodeOf, nodesOf, textOf } from "../statement/tree.ts";
import { type Entry, wordsOf } from "./row.ts";

interface Member {
  readonly row: number;
  readonly resource: TreeNode;
  readonly fullUrl?: string;
}

type Resolve = (reference: unknown, from: TreeNode) => TreeNode | undefined;

const SWITCHED_OFF = new Set(["off", "suspended", "entered-in-error"]);

/** The Endpoints of a Bundle, of a list of resources, or a lone one. Undefined if there are none. */
export function entriesOfBundle(tree: unknown): Entry[] | undefined {
  const members = membersOf(tree);
  const resolve = createResolver(members);
  const users = organizationsByEndpoint(members, resolve);
  const entries = members.flatMap(({ row, resource }) =>
    [resource, ...nodesOf(resource.contained)].filter(isEndpoint).map((endpoint) => {
      const { managingOrganization: manager } = endpoint;
      const contained = nodesOf(endpoint.contained).filter(isOrganization);
      const owner = resolve(manager, endpoint) ?? contained[0];
      const named = owner ?? { name: nodeOf(manager)?.display };
      const organizations = [named, ...contained, ...(users.get(endpoint) ?? [])];
      return entryOf(row, endpoint, [...new Set(organizations)].flatMap(organizationOf));
    }),
  );
  return entries.length > 0 ? entries : undefined;
}

function membersOf(tree: unknown): Member[] {
  const isBundle = isNode(tree) && tree.resourceType === "Bundle";
  return listOf(isBundle ? tree.entry : tree).flatMap((item, at) => {
    const resource = nodeOf(isBundle ? nodeOf(item)?.resource : item);
    return resource ? [{ row: at + 1, resource, fullUrl: textOf(nodeOf(item)?.fullUrl) }] : [];
  });
}

/** Vendors leave out the `#` of a contained resource, and the type before an id. */
function createResolver(members: readonly Member[]): Resolve {
  const byName = new Map<string | undefined, TreeNode>();
  for (const { resource, fullUrl } of members) {
    const id = textOf(resource.id);
    if (id) byName.set(`${typeOf(resource)}/${id}`, resource);
    if (fullUrl) byName.set(fullUrl, resource);
  }
  return (reference, from) => {
    const target = textOf(nodeOf(reference)?.reference)?.replace(/\/_history\/.*/, "");
    if (!target) return undefined;
    const id = target.replace(/^(#|urn:uuid:|(.*\/)?(Organization|Endpoint)\/)/, "");
    const contained = nodesOf(from.contained).find((each) => textOf(each.id) === id);
    if (contained || target.startsWith("#")) return contained;
    const type = /(Organization|Endpoint)\/[^/]+$/.exec(target)?.[1];
    const likely = type ?? (isOrganization(from) ? "Endpoint" : "Organization");
    return byName.get(target) ?? byName.get(`${likely.toLowerCase()}/${id}`);
  };
}

/** As in SMART brands, an Organization with no endpoints of its own uses those of its parent. */
function organizationsByEndpoint(
  members: readonly Member[],
  resolve: Resolve,
): Map<TreeNode, TreeNode[]> {
  function endpointsOf(organization: TreeNode, depth = 0): TreeNode[] {
    const own = [
      ...listOf(organization.endpoint).flatMap<TreeNode>(
        (each) => resolve(each, organization) ?? [],
      ),
      ...nodesOf(organization.contained).filter(isEndpoint),
    ];
    if (own.length > 0 || depth > 10) return own;
    const parent = resolve(organization.partOf, organization);
    return parent ? endpointsOf(parent, depth + 1) : [];
  }
  const users = new Map<TreeNode, TreeNode[]>();
  for (const { resource } of members) {
    if (!isOrganization(resource)) continue;
    for (const endpoint of endpointsOf(resource)) {
      const known = users.get(endpoint);
      if (known) known.push(resource);
      else users.set(endpoint, [resource]);
    }
  }
  return users;
}

function entryOf(row: number, endpoint: TreeNode, organizations: Organization[]): Entry {
  const name = textOf(endpoint.name) ?? organizations[0]?.name;
  const identifiers = nodesOf(endpoint.identifier).flatMap((each) => identifierOf(each) ?? []);
  const fields = {
    baseUrl: textOf(endpoint.address),
    ...(name && { name }),
    ...(organizations.length > 0 && { organizations }),
    ...(identifiers.length > 0 && { identifiers }),
  };
  return { row, fields, reason: reasonToSkip(endpoint) };
}

function reasonToSkip(endpoint: TreeNode): string | undefined {
  const status = textOf(endpoint.status)?.toLowerCase() ?? "";
  if (SWITCHED_OFF.has(status)) return `Its status is ${quoted(status)}.`;
  const types = listOf(endpoint.connectionType).flatMap(codesOf);
  if (types.length === 0 || types.some((type) => /fhir.rest/i.test(type))) return undefined;
  return `Its connection type is ${quoted(types.join(", "))}, not FHIR REST.`;
}

function isOrganization(resource: TreeNode): boolean {
  return typeOf(resource) === "organization";
}

function isEndpoint(resource: TreeNode): boolean {
  return typeOf(resource) === "endpoint";
}

function typeOf({ resourceType }: TreeNode): string {
  return wordsOf((textOf(resourceType) ?? "").normalize("NFKC"));
}

function organizationOf(resource: TreeNode): Organization[] {
  const identifier = nodesOf(resource.identifier).map(identifierOf).find(Boolean);
  const name = textOf(resource.name) ?? identifier;
  return name ? [{ name, ...(identifier && { identifier }) }] : [];
}

/** `system|value`, or the value alone where it is a URI. */
function identifierOf(identifier: TreeNode): string | undefined {
  const [system, value] = [textOf(identifier.system), textOf(identifier.value)];
  return value && system && system !== "urn:ietf:rfc:3986" ? `${system}|${value}` : value;
}
