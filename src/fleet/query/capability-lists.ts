import { resourcesOf } from "../../capability/declared/resources.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import {
  type Capability,
  capabilityOf,
  type DeclaredPart,
  partsBesideResources,
  partsOn,
  standsAlone,
} from "../../capability/list.ts";
import { createPause } from "../../domain/pause.ts";
import type { Resource, Shape } from "../../statement/model.ts";
import type { View } from "../state/view.ts";
import type { Found } from "./find.ts";
import { sortWithPauses } from "./sort.ts";

/** Lists what shapes declare, with pauses, keeping each spelling once for the whole fleet. */
export interface CapabilityLists {
  /** Each capability that these servers print, with how many of them do. */
  declaredBy(found: Found): Promise<Map<Capability, number>>;
  /** As `capabilitiesOf`, for any shape. */
  of(shape: Shape): Promise<readonly Capability[]>;
}

/** No capability is twice in a section, or in two sections of one shape. */
type Section = readonly Capability[];

interface Lists {
  readonly knowledge: Knowledge;
  readonly terms: Map<string, Capability>;
  readonly byShape: WeakMap<Shape, readonly Section[]>;
  readonly byResource: WeakMap<Resource, Section>;
  /** A sorted list can outweigh its shape, so it is left to the garbage collector. */
  readonly sorted: WeakMap<Shape, WeakRef<Promise<Section>>>;
  built: number;
}

export function createCapabilityLists(view: View): CapabilityLists {
  const pause = createPause();
  let lists = emptyLists(view.knowledge);
  let turn: Promise<unknown> = Promise.resolve();

  /** One at a time, so that nothing is listed twice, and a pause is a pause for all. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = turn.then(work);
    turn = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  function current(): Lists {
    // Starting again now and then drops the terms of shapes that have left the fleet.
    if (lists.knowledge !== view.knowledge || lists.built > view.groups.length * 2 + 100)
      lists = emptyLists(view.knowledge);
    return lists;
  }

  async function sectionOf(
    { terms }: Lists,
    parts: Iterable<DeclaredPart | undefined>,
  ): Promise<Section> {
    const section = new Set<Capability>();
    let count = 0;
    for (const part of parts) {
      if (++count % 256 === 0) await pause();
      if (!part) continue;
      let term = terms.get(part.text);
      if (!term) {
        term = capabilityOf(part);
        terms.set(part.text, term);
      }
      section.add(term);
    }
    await pause();
    return [...section];
  }

  async function sectionsOf(known: Lists, shape: Shape): Promise<readonly Section[]> {
    const { byShape, byResource, knowledge } = known;
    const listed = byShape.get(shape);
    if (listed) return listed;
    const sections = [await sectionOf(known, partsBesideResources(shape, knowledge))];
    for (const resource of resourcesOf(shape).values()) {
      const isShared = standsAlone(shape, resource);
      const section =
        (isShared && byResource.get(resource)) ||
        (await sectionOf(known, partsOn(shape, resource, knowledge)));
      if (isShared) byResource.set(resource, section);
      sections.push(section);
    }
    byShape.set(shape, sections);
    known.built++;
    return sections;
  }

  async function sortedList(known: Lists, shape: Shape): Promise<Section> {
    // The terms of a statement from elsewhere are not kept.
    const isOfFleet = view.groups.some((group) => group.shape === shape);
    const sections = await sectionsOf(isOfFleet ? known : emptyLists(known.knowledge), shape);
    return sortWithPauses(sections.flat(), (a, b) => (a.capability < b.capability ? -1 : 1), pause);
  }

  async function declaredBy({ groups }: Found): Promise<Map<Capability, number>> {
    const known = current();
    const servers = new Map<Section, number>();
    for (const { group, count } of groups) {
      for (const section of group.shape ? await sectionsOf(known, group.shape) : [])
        servers.set(section, (servers.get(section) ?? 0) + count);
      await pause();
    }
    const counts = new Map<Capability, number>();
    for (const [section, count] of servers) {
      for (const term of section) counts.set(term, (counts.get(term) ?? 0) + count);
      await pause();
    }
    return counts;
  }

  return {
    declaredBy: (found) => inTurn(() => declaredBy(found)),
    of(shape) {
      const known = current();
      const list = known.sorted.get(shape)?.deref() ?? inTurn(() => sortedList(known, shape));
      known.sorted.set(shape, new WeakRef(list));
      return list;
    },
  };
}

function emptyLists(knowledge: Knowledge): Lists {
  return {
    knowledge,
    terms: new Map(),
    byShape: new WeakMap(),
    byResource: new WeakMap(),
    sorted: new WeakMap(),
    built: 0,
  };
}
