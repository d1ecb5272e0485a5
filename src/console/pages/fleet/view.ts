/** What the Fleet page's URL means. Other pages link to it with these parameters. */
import type {
  FleetServersQueryVariables,
  HealthStatus,
  ServerOrder,
} from "../../generated/graphql.ts";
import { setParams } from "../../router.ts";

export const FILTERS = [
  "supports",
  "search",
  "software",
  "health",
  "release",
  "guide",
  "vendor",
  "tag",
] as const;

export type Filter = (typeof FILTERS)[number];

const PAGE_SIZE = 50;

/** A value that is wrong is passed on, for the API to say what would be right. */
export function variablesOf(params: URLSearchParams): FleetServersQueryVariables {
  const one = (name: string) => params.get(name) || undefined;
  const all = (name: string) => params.getAll(name).filter(Boolean);
  const ifAny = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);
  const before = one("before");
  return {
    where: {
      supports: ifAny([
        ...all("supports"),
        ...all("release").map((release) => `fhir:${release}`),
        ...all("guide").map((guide) => `guide:${guide}`),
      ]),
      health: ifAny(all("health").map((status) => status.toUpperCase() as HealthStatus)),
      tags: ifAny(all("tag")),
      vendor: one("vendor"),
      software: one("software"),
      search: one("search"),
    },
    orderBy: (one("order") ?? "name").toUpperCase() as ServerOrder,
    ...(before ? { last: PAGE_SIZE, before } : { first: PAGE_SIZE, after: one("after") }),
  };
}

/** Another filter or order makes another list, which starts at its first page. */
export function changeList(changes: Parameters<typeof setParams>[0]): void {
  setParams({ ...changes, after: null, before: null });
}
