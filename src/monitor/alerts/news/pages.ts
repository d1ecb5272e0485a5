/** Routes of the console, as `console/router.ts` reads them. */

export const ACTIVITY_PAGE = "activity";

/** A longer filter would take a link past what providers accept. */
const LONGEST_QUERY = 500;

export function serverPage(id: string, tab: "health" | "revisions"): string {
  return `servers/${encodeURIComponent(id)}?tab=${tab}`;
}

export function fleetPage(
  filter: "search" | "health" | "supports" | "software",
  value: string | undefined,
): string {
  const query = value ? `?${new URLSearchParams({ [filter]: value })}` : "";
  return query.length > LONGEST_QUERY ? "" : query;
}
