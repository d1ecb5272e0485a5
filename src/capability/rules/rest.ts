import type { FhirRelease, Resource, Shape } from "../../statement/model.ts";
import { isBefore } from "../../statement/release.ts";
import { DEGREES, TRANSACTION_OR_BATCH } from "../codes.ts";
import { degreesOf, findResource, interactionsOf } from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type { InteractionPart, OperationPart, ResourcePart } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import { type Placement, placementsOf } from "../operations.ts";
import { anywhereOperationPart } from "../parts.ts";
import {
  absent,
  pathTo,
  placeName,
  type Ruling,
  some,
  typeAbsent,
  unknown,
  yes,
} from "./ruling.ts";

interface Flag {
  readonly pattern: RegExp;
  readonly element: string;
  /** The first release whose statements have the element, where FHIR had the feature before. */
  readonly since?: FhirRelease;
  /** The interaction that it is a form of. */
  readonly of?: string;
}

const FLAGS: readonly Flag[] = [
  { pattern: /^conditional-create/, element: "conditionalCreate", of: "create" },
  { pattern: /^conditional-read/, element: "conditionalRead", of: "read", since: "STU3" },
  { pattern: /^conditional-update/, element: "conditionalUpdate", of: "update" },
  { pattern: /^conditional-patch/, element: "conditionalPatch", of: "patch", since: "R5" },
  { pattern: /^conditional-delete/, element: "conditionalDelete", of: "delete" },
  { pattern: /^update-create/, element: "updateCreate" },
  { pattern: /^read-history/, element: "readHistory" },
  { pattern: /^versioned/, element: "versioning", since: "DSTU2" },
  { pattern: /^reference-/, element: "referencePolicy", since: "STU3" },
];

/** Undefined for an interaction's own code. */
export function flagOf(code: string): Flag | undefined {
  return FLAGS.find(({ pattern }) => pattern.test(code));
}

export function ruleOnResource(shape: Shape, { resource, text }: ResourcePart): Ruling {
  return findResource(shape, resource)
    ? yes(() => [`${text} is a listed resource type.`, pathTo(resource)])
    : typeAbsent(shape, resource);
}

export function ruleOnInteraction(shape: Shape, { resource, code }: InteractionPart): Ruling {
  const owner = resource === undefined ? shape.server : findResource(shape, resource);
  if (!owner) return typeAbsent(shape, resource ?? "");
  const isDegree = "type" in owner && DEGREES.includes(code);
  const listed = isDegree ? new Set(degreesOf(owner)) : interactionsOf(owner);
  const wanted = code === TRANSACTION_OR_BATCH ? ["transaction", "batch"] : [code];
  const found = wanted.filter((each) => listed.has(each));
  const path = (suffix: string): string =>
    `${pathTo(resource)}.${flagOf(code)?.element ?? `interaction${suffix}`}`;
  if (found.length > 0) {
    return yes(() => [
      `The statement declares ${found.join(" and ")} on ${placeName(resource)}.`,
      ...found.map((each) => path(`[${each}]`)),
    ]);
  }
  if ("type" in owner && hasNoPlaceFor(shape, owner, code)) {
    return unknown(() => [
      `A statement of ${shape.release} has no place to declare ${code} on ${placeName(resource)}.`,
      pathTo(resource),
      "fhirVersion",
    ]);
  }
  return absent(shape, () => [
    `The statement does not declare ${wanted.join(" or ")} on ${placeName(resource)}, where it has ${isDegree ? declaredDegree(owner, code) : some(listed)}.`,
    path(""),
  ]);
}

function hasNoPlaceFor(shape: Shape, resource: Resource, code: string): boolean {
  const { since, of } = flagOf(code) ?? {};
  if (!since || !isBefore(shape, since)) return false;
  return of === undefined || interactionsOf(resource).has(of);
}

/** What a resource says in the element behind a degree. */
function declaredDegree(resource: Resource, degree: string): string {
  const element = flagOf(degree)?.element as "conditionalRead" | "versioning" | "referencePolicy";
  const values =
    element === "referencePolicy"
      ? resource.referencePolicies.map(({ value }) => value)
      : [resource[element] ?? []].flat();
  return values.length > 0 ? `the ${element} ${some(values.map(escapeName))}` : `no ${element}`;
}

export function ruleOnOperation(shape: Shape, part: OperationPart, knowledge: Knowledge): Ruling {
  const { resource, anywhere } = part;
  const all = placementsOf(shape, knowledge);
  const placements = all.get(part.name.toLowerCase()) ?? [];
  const spell = (name: string): string => anywhereOperationPart(name).text;
  const name = (): string => spell(part.name);
  const places = (of: readonly Placement[]): string =>
    some(of.map((each) => placeName(each.resource)));

  const type = resource?.toLowerCase();
  const found = placements.filter((each) => anywhere || each.resource?.toLowerCase() === type);
  if (found.length > 0) {
    return yes(() => {
      const ownNames = found.flatMap((each) => (each.isRenamed ? escapeName(each.listedAs) : []));
      const renamed =
        ownNames.length === found.length
          ? ` Its definition is listed under the name ${some(ownNames)}.`
          : "";
      return [`${name()} is declared on ${places(found)}.${renamed}`, ...pathsOf(found)];
    });
  }
  if (resource !== undefined) {
    if (!findResource(shape, resource)) return typeAbsent(shape, resource);
    // Bulk Data defines the exports of Patient and Group as operations of their own.
    const ownExport = part.name === "export" && (resource === "Patient" || resource === "Group");
    const unplaced = placements.filter(({ assumed }) => assumed);
    if (!ownExport && unplaced.length > 0) {
      return unknown(() => [
        `${name()} is listed for the whole server, and nothing says whether it applies to ${placeName(resource)}.`,
        ...pathsOf(unplaced),
      ]);
    }
  }
  return absent(shape, () => [
    placements.length > 0
      ? `${name()} is declared on ${places(placements)}, but not on ${placeName(resource)}.`
      : `${name()} is not declared.${didYouMean(part.name, all.keys(), spell)}`,
    `${pathTo(resource)}.operation`,
    ...(anywhere ? ["rest.resource.operation"] : pathsOf(placements)),
  ]);
}

export function pathsOf(placements: readonly Placement[]): string[] {
  return placements
    .map((each) => `${pathTo(each.listedUnder)}.operation[${escapeName(each.listedAs)}]`)
    .sort();
}
