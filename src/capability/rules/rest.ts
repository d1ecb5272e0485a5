import type { CapabilitySet } from "../../statement/model.ts";
import { TRANSACTION_OR_BATCH } from "../codes.ts";
import { findResource, interactionsOf } from "../declared/resources.ts";
import type { InteractionPart, OperationPart, ResourcePart } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import { placementsOf } from "../operations.ts";
import { anywhereOperationPart } from "../parts.ts";
import { absent, placeName, type Ruling, some, typeAbsent, unknown, yes } from "./ruling.ts";

export function ruleOnResource(set: CapabilitySet, { resource, text }: ResourcePart): Ruling {
  return findResource(set, resource)
    ? yes(() => `${text} is a listed resource type.`)
    : typeAbsent(set, resource);
}

export function ruleOnInteraction(set: CapabilitySet, { resource, code }: InteractionPart): Ruling {
  const owner = resource === undefined ? set.server : findResource(set, resource);
  if (!owner) return typeAbsent(set, resource ?? "");
  const listed = interactionsOf(owner);
  const wanted = code === TRANSACTION_OR_BATCH ? ["transaction", "batch"] : [code];
  const found = wanted.filter((each) => listed.has(each));
  if (found.length > 0)
    return yes(() => `The statement declares ${found.join(" and ")} on ${placeName(resource)}.`);
  return absent(
    set,
    () =>
      `The statement does not declare ${wanted.join(" or ")} on ${placeName(resource)}, where it has ${some(listed)}.`,
  );
}

export function ruleOnOperation(
  set: CapabilitySet,
  part: OperationPart,
  knowledge: Knowledge,
): Ruling {
  const { resource, anywhere } = part;
  const all = placementsOf(set, knowledge);
  const placements = all.get(part.name.toLowerCase()) ?? [];
  const spell = (name: string): string => anywhereOperationPart(name).text;
  const name = (): string => spell(part.name);
  const places = (): string => some(placements.map((each) => placeName(each.resource)));

  if (anywhere && placements.length > 0) return yes(() => `${name()} is declared on ${places()}.`);
  const type = resource?.toLowerCase();
  if (placements.some((each) => each.resource?.toLowerCase() === type)) {
    return yes(() => `${name()} is declared on ${placeName(resource)}.`);
  }
  if (resource !== undefined) {
    if (!findResource(set, resource)) return typeAbsent(set, resource);
    // Bulk Data defines the exports of Patient and Group as operations of their own.
    const ownExport = part.name === "export" && (resource === "Patient" || resource === "Group");
    if (!ownExport && placements.some(({ assumed }) => assumed)) {
      return unknown(
        () =>
          `${name()} is listed for the whole server, and nothing says whether it applies to ${placeName(resource)}.`,
      );
    }
  }
  return absent(set, () =>
    placements.length > 0
      ? `${name()} is declared on ${places()}, but not on ${placeName(resource)}.`
      : `${name()} is not declared.${didYouMean(part.name, all.keys(), spell)}`,
  );
}
