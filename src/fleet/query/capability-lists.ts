import type { Knowledge } from "../../capability/knowledge.ts";
import { type Capability, capabilitiesOf } from "../../capability/list.ts";
import { createPause } from "../../domain/pause.ts";
import type { Shape } from "../../statement/model.ts";
import type { View } from "../state/view.ts";
import type { Found } from "./find.ts";

/** Lists what shapes declare, keeping each spelling once for the whole fleet. */
export interface CapabilityLists {
  /** Each capability that these servers print, with how many of them do. */
  declaredBy(found: Found): Promise<Map<Capability, number>>;
}

interface Lists {
  readonly knowledge: Knowledge;
  readonly terms: Map<string, Capability>;
  readonly byShape: WeakMap<Shape, readonly Capability[]>;
  built: number;
}

export function createCapabilityLists(view: View): CapabilityLists {
  let lists: Lists | undefined;

  function current(): Lists {
    // Starting again now and then drops the terms of shapes that have left the fleet.
    if (lists?.knowledge === view.knowledge && lists.built < view.shapes.size * 2 + 100)
      return lists;
    lists = { knowledge: view.knowledge, terms: new Map(), byShape: new WeakMap(), built: 0 };
    return lists;
  }

  return {
    async declaredBy({ groups }) {
      const known = current();
      const counts = new Map<Capability, number>();
      const pause = createPause();
      for (const { group, count } of groups) {
        if (!group.shape) continue;
        for (const term of listOf(known, group.shape))
          counts.set(term, (counts.get(term) ?? 0) + count);
        await pause();
      }
      return counts;
    },
  };
}

function listOf(lists: Lists, shape: Shape): readonly Capability[] {
  const { terms, byShape, knowledge } = lists;
  const known = byShape.get(shape);
  if (known) return known;
  const list = capabilitiesOf(shape, knowledge).map((term) => {
    if (!terms.has(term.capability)) terms.set(term.capability, term);
    return terms.get(term.capability) ?? term;
  });
  byShape.set(shape, list);
  lists.built++;
  return list;
}
