import type { Shape } from "../../statement/model.ts";
import { TRANSACTION_OR_BATCH } from "../codes.ts";
import { findResource, interactionsOf } from "../declared/resources.ts";
import type { InteractionPart, OperationPart, ResourcePart } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import { placementsOf } from "../operations.ts";
import { anywhereOperationPart } from "../parts.ts";
import { absent, placeName, type Ruling, some, typeAbsent, unknown, yes } from "./ruling.ts";

export function ruleOnResource(shape: Shape, { resource, text }: ResourcePart): Ruling {
  return findResource(shape, resource)
    ? yes(() => `${text} is a listed resource type.`)
    : typeAbsent(shape, resource);
}

export function ruleOnInteraction(shape: Shape, { resource, code }: InteractionPart): Ruling {
  const owner = resource === undefined ? shape.server : findResource(shape, resource);
  if (!owner) return typeAbsent(shape, resource ?? "");
  const listed = interactionsOf(owner);
  const wanted = code === TRANSACTION_OR_BATCH ? ["transaction", "batch"] : [code];
  const found = wanted.filter((each) => listed.has(each));
  if (found.length > 0)
    return yes(() => `The statement declares ${found.join(" and ")} on ${placeName(resource)}.`);
  return absent(
    shape,
    () =>
      `The statement does not declare ${wanted.join(" or ")} on ${placeName(resource)}, where it has ${some(listed)}.`,
  );
}

export function ruleOnOperation(shape: Shape, part: OperationPart, knowledge: Knowledge): Ruling {
  const { resource, anywhere } = part;
  const all = placementsOf(shape, knowledge);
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
    if (!findResource(shape, resource)) return typeAbsent(shape, resource);
    // Bulk Data defines the exports of Patient and Group as operations of their own.
    const ownExport = part.name === "export" && (resource === "Patient" || resource === "Group");
    if (!ownExport && placements.some(({ assumed }) => assumed)) {
      return unknown(
        () =>
          `${name()} is listed for the whole server, and nothing says whether it applies to ${placeName(resource)}.`,
      );
    }
  }
  return absent(shape, () =>
    placements.length > 0
      ? `${name()} is declared on ${places()}, but not on ${placeName(resource)}.`
      : `${name()} is not declared.${didYouMean(part.name, all.keys(), spell)}`,
  );
}
