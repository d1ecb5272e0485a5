import type { Health } from "../generated/graphql.ts";

type Shown = Pick<Health, "stale" | "flapping" | "reason">;

/** What there is to say beside a status; empty for a server that is simply up. */
export function healthNote({ stale, flapping, reason }: Shown): string {
  return [reason, flapping && "Flapping", stale && "May no longer be true"]
    .filter(Boolean)
    .join(" · ");
}
