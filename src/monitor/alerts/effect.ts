import type { Answer } from "../../capability/answer.ts";
import type { EventOf } from "../../domain/event.ts";
import type { Affects } from "../../fleet/apps/affects.ts";
import type { NeedsRef } from "../../fleet/apps/given-needs.ts";

/** What a change did to the needs that a webhook watches. */
export interface Effect {
  /** Absent where the webhook gives the needs itself. */
  readonly app?: string;
  readonly answers: readonly Answer[];
}

/** Undefined for a webhook that watches no needs. */
export type EffectOf = (event: EventOf<"CAPABILITIES">) => Promise<Effect | undefined>;

export function createEffectOf(affects: Affects, needs: NeedsRef | undefined): EffectOf {
  return async (event) =>
    needs && { app: "app" in needs ? needs.app : undefined, answers: await affects(event, needs) };
}
