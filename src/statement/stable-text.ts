import type { Resource, Statement } from "./model.ts";
import { ownHosts } from "./tenant.ts";

type Scrub = (text: string) => string;

/** OAuth endpoints are not here: when they move, that is a change. */
const KEYS_WITH_HOSTS = new Set([
  "compartments",
  "definition",
  "description",
  "documentation",
  "url",
]);

/** Text to hash, which stays the same when a statement is only restamped or reshuffled. */
export function stableText(statement: Statement, baseUrl?: string): string {
  const stable = {
    ...statement,
    date: undefined,
    resourceId: undefined,
    forgiven: undefined,
    implementation: statement.implementation && { ...statement.implementation, url: undefined },
  };
  return serialise(stable, createScrub(statement, baseUrl));
}

/** The same for a list of resources that has a stand-in for the tenant's address. */
export function stableListText(resources: readonly Resource[]): string {
  return serialise(resources, (text) => text);
}

/** Each string follows its length, so none can pass for structure. */
function serialise(value: unknown, scrub: Scrub, mayHoldHost = false): string {
  if (typeof value === "string") {
    const text = mayHoldHost ? scrub(value) : value;
    return `${text.length}:${text}`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => serialise(item, scrub, mayHoldHost));
    return `[${items.sort().join()}]`;
  }
  const fields: string[] = [];
  for (const key in value) {
    const field = (value as Record<string, unknown>)[key];
    if (field === undefined) continue;
    fields.push(`${key}=${serialise(field, scrub, KEYS_WITH_HOSTS.has(key))}`);
  }
  return `{${fields.sort().join()}}`;
}

/** Replaces the server's own address, whichever of its names it went by. */
function createScrub(statement: Statement, baseUrl: string | undefined): Scrub {
  const hosts = ownHosts(statement, baseUrl).filter((host) => host.length <= 260);
  if (hosts.length === 0) return (text) => text;
  const paths = [baseUrl, statement.implementation?.url]
    .map((url) => /^https?:\/\/[^/]+(\/[^?#]{0,500}?)\/?(?:[?#]|$)/i.exec(url ?? "")?.[1])
    .filter((path) => path !== undefined && path !== "/") as string[];
  const host = `(?<![\\w.-])(?:${anyOf(hosts)})(?::(?:80|443))?(?![\\w-]|[.:]\\w)`;
  const path = paths.length > 0 ? `(?:(?:${anyOf(paths)})(?![\\w-]))?` : "";
  const mention = new RegExp(anyOf(hosts), "i");
  const address = new RegExp(`(?:https?://)?${host}${path}`, "gi");
  return (text) => (mention.test(text) ? text.replace(address, "[base]") : text);
}

function anyOf(texts: readonly string[]): string {
  return texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
    .join("|");
}
