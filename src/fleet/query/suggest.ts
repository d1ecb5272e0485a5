import { editDistance } from "../../capability/near.ts";
import { compareKeys } from "../state/order.ts";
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
  const ranked = [...(await capabilityLists.declaredBy(everyone))].flatMap(([term, count]) => {
    const closeness = closenessOf(typed, term.capability.toLowerCase());
    const { capability } = term;
    return closeness === undefined
      ? []
      : { term, key: [closeness, -count, capability.length, capability] };
  });
  return ranked
    .sort((a, b) => compareKeys(a.key, b.key))
    .slice(0, limit)
    .map(({ term }) => ({ ...term, serverCount: coverage(view, everyone, term.capability).yes }));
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
