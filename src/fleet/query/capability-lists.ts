import { setImmediate } from "node:timers/promises";
import type { Knowledge } from "../../capability/knowledge.ts";
import { type Capability, capabilitiesOf } from "../../capability/list.ts";
import type { CapabilitySet } from "../../statement/model.ts";
import type { View } from "../state/view.ts";
import type { Found } from "./find.ts";

/** Lists what capability sets declare, keeping each spelling once for the whole fleet. */
export interface Vocabulary {
  /** Each capability that these servers print, with how many of them do. */
  declaredBy(found: Found): Promise<Map<Capability, number>>;
}

interface Lists {
  readonly knowledge: Knowledge;
  readonly terms: Map<string, Capability>;
  readonly bySet: WeakMap<CapabilitySet, readonly Capability[]>;
  built: number;
}

const SLICE_MS = 15;

export function createVocabulary(view: View): Vocabulary {
  let lists: Lists | undefined;

  function current(): Lists {
    // Starting again now and then drops the terms of sets that have left the fleet.
    if (lists?.knowledge === view.knowledge && lists.built < view.sets.size * 2 + 100) return lists;
    lists = { knowledge: view.knowledge, terms: new Map(), bySet: new WeakMap(), built: 0 };
    return lists;
  }

  return {
    async declaredBy({ groups }) {
      const known = current();
      const counts = new Map<Capability, number>();
      const pause = createPause();
      for (const { cohort, count } of groups) {
        if (!cohort.set) continue;
        for (const term of listOf(known, cohort.set))
          counts.set(term, (counts.get(term) ?? 0) + count);
        await pause();
      }
      return counts;
    },
  };
}

function listOf(lists: Lists, set: CapabilitySet): readonly Capability[] {
  const { terms, bySet, knowledge } = lists;
  const known = bySet.get(set);
  if (known) return known;
  const list = capabilitiesOf(set, knowledge).map((term) => {
    if (!terms.has(term.capability)) terms.set(term.capability, term);
    return terms.get(term.capability) ?? term;
  });
  bySet.set(set, list);
  lists.built++;
  return list;
}

/** Await it within a long loop: now and then it lets other requests have a turn. */
export function createPause(): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return setImmediate().then(() => {
      since = performance.now();
    });
  };
}
