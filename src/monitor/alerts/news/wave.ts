import type { EventOf, FilterableServer } from "../../../domain/event.ts";
import type { Effect } from "../effect.ts";
import type { Changes } from "../payload.ts";

/** Servers that made the same change. */
export interface Wave {
  readonly first: EventOf<"CAPABILITIES">;
  readonly changes: Changes;
  readonly effect?: Effect;
  readonly members: Set<number>;
  readonly names: string[];
}

/** Such as a token endpoint that moves. On another host, the same is a coincidence. */
export function isOfOwnValues(
  { before, after }: EventOf<"CAPABILITIES">,
  { added, removed }: Changes,
): boolean {
  return added.length + removed.length === 0 && softwareOf(before) === softwareOf(after);
}

export function shapeOf(server: FilterableServer | undefined): string | undefined {
  return server?.state.summary?.shapeId;
}

export function softwareOf(server: FilterableServer | undefined): string {
  const { name, version } = server?.state.summary?.software ?? {};
  return [name, version].filter(Boolean).join(" ");
}
