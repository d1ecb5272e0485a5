/** The resource types, operations and profiles that the fleet's servers declare. */
import { canonicalsOf } from "../../capability/declared/canonicals.ts";
import { findResource } from "../../capability/declared/resources.ts";
import { profilesOf } from "../../capability/list.ts";
import {
  operationName,
  type Placement,
  placedOperations,
  placementsOf,
} from "../../capability/operations.ts";
import { canonicalPart, questionOf } from "../../capability/parts.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import type { Shape } from "../../statement/model.ts";
import type { GroupTest } from "../state/verdicts.ts";
import type { View } from "../state/view.ts";

/** The type as servers spell it; undefined if none lists it. */
export function listedType({ shapes }: View, type: string): string | undefined {
  for (const shape of shapes.values()) {
    const listed = findResource(shape, canonicalType(type.trim()));
    if (listed) return canonicalType(listed.type);
  }
  return undefined;
}

/** Every place where a server offers this operation. */
export function placementsIn({ shapes, knowledge }: View, name: string): Placement[] {
  const key = operationName(name).toLowerCase();
  return [...shapes.values()].flatMap((shape) => placementsOf(shape, knowledge).get(key) ?? []);
}

export function operationsOn({ shapes, knowledge }: View, type: string): string[] {
  const placed = [...shapes.values()].flatMap((shape) => placedOperations(shape, knowledge));
  return distinct(placed.filter(({ on }) => on === type).map(({ name }) => name));
}

export function profilesOn(view: View, type: string): string[] {
  return distinct(
    shapesOfGroups(view).flatMap((shape) =>
      profilesOf(shape)
        .filter(({ resource }) => resource === type)
        .map(({ url }) => url),
    ),
  );
}

/** Undefined if no server lists the profile; else with the type that it is listed under, if any. */
export function profileUse(view: View, url: string): { resource?: string } | undefined {
  let found: { resource?: string } | undefined;
  for (const shape of shapesOfGroups(view)) {
    found = profilesOf(shape).find((use) => use.url === url) ?? found;
    if (found?.resource) break;
  }
  return found;
}

/** As `profile:`, except that a profile derived from this one does not count. */
export function listsProfile({ verdicts }: View, url: string): GroupTest {
  const part = canonicalPart("PROFILE", url);
  const supports = verdicts.testFor(questionOf(part));
  return verdicts.remember(`lists ${part.text}`, (group) => {
    const isUnlisted = group.shape && !canonicalsOf(group.shape, "PROFILE").has(part.url);
    const verdict = supports(group);
    return verdict === "YES" && isUnlisted ? "NO" : verdict;
  });
}

/** A profile may be at a tenant's own address, which only its group's shape has. */
function shapesOfGroups({ groups }: View): Shape[] {
  return [...new Set(groups.flatMap(({ shape }) => shape ?? []))];
}

export function distinct(values: readonly (string | undefined)[]): string[] {
  return [...new Set(values)].filter((value) => value !== undefined).sort();
}
