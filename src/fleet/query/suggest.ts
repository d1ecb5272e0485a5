import type { Capability } from "../../capability/list.ts";
import { editDistance } from "../../capability/near.ts";
import { createPause } from "../../domain/pause.ts";
import { countBefore, type SortKey } from "../state/order.ts";
import { type CapabilityCount, coverage, type ListParts } from "./aggregate.ts";
import type { QueryParts } from "./conformance.ts";
import { findServers } from "./find.ts";

/** Capabilities in the fleet that equal the text, start with it, hold it, or are a slip away. */
export async function suggest(
  { view, definitions, capabilityLists }: ListParts & QueryParts,
  text: string,
  limit: number,
): Promise<CapabilityCount[]> {
  const typed = text.trim().toLowerCase();
  const everyone = findServers({ view, definitions }, {});
  const closest: { key: SortKey; term: Capability }[] = [];
  const pause = createPause();
  for (const [term, count] of await capabilityLists.declaredBy(everyone)) {
    const paused = pause();
    if (paused) await paused;
    const { capability } = term;
    const closeness = closenessOf(typed, capability.toLowerCase());
    if (closeness === undefined) continue;
    const key = [closeness, -count, capability.length, capability];
    closest.splice(countBefore(closest, key), 0, { key, term });
    if (closest.length > limit) closest.pop();
  }
  const suggestions: CapabilityCount[] = [];
  for (const { term } of closest) {
    const { yes } = coverage(view, everyone, view.verdicts.parse(term.capability));
    suggestions.push({ ...term, serverCount: yes });
    await pause();
  }
  return suggestions;
}

/** Lower is closer. */
function closenessOf(typed: string, capability: string): number | undefined {
  if (capability.startsWith(typed)) return capability === typed ? 0 : 1;
  if (capability.includes(typed)) return 2;
  const slips = typed.length < 4 || typed.length > 80 ? 0 : typed.length < 8 ? 1 : 2;
  if (slips === 0) return undefined;
  if (editDistance(typed, capability, slips) <= slips) return 3;
  return editDistance(typed, capability.slice(0, typed.length), slips) <= slips ? 4 : undefined;
}
