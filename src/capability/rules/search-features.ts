import type { Shape } from "../../statement/model.ts";
import { compartmentType } from "../codes.ts";
import { findSearchFeature } from "../declared/codes.ts";
import type { CompartmentPart, SearchFeaturePart } from "../expression.ts";
import { isCompartment } from "../known-compartments.ts";
import { absent, no, pathTo, placeName, type Ruling, unknown, yes } from "./ruling.ts";

export function ruleOnSearchFeature(
  shape: Shape,
  part: SearchFeaturePart | CompartmentPart,
): Ruling {
  if (part.feature === "compartment") return ruleOnCompartment(shape, part);
  const owner = findSearchFeature(shape, part.feature);
  if (owner) {
    const type = "type" in owner ? owner.type : undefined;
    return yes(() => [`${part.text} is declared on ${placeName(type)}.`, pathTo(type)]);
  }
  return part.feature === "chained"
    ? unknown(() => [
        "No chain is declared, but statements since STU3 have no place to declare one.",
        "rest.resource.searchParam",
      ])
    : absent(shape, () => [`No resource declares ${part.text}.`, "rest.resource"]);
}

function ruleOnCompartment(shape: Shape, { compartment }: CompartmentPart): Ruling {
  const [name, type] = [placeName(compartment), compartment.toLowerCase()];
  if (shape.server?.compartments.some((url) => compartmentType(url).toLowerCase() === type))
    return yes(() => [`The ${name} compartment is declared.`, `rest.compartment[${name}]`]);
  if (!isCompartment(compartment))
    return no(() => [`FHIR has no ${name} compartment, and none is declared.`, "rest.compartment"]);
  return unknown(() => [
    `The ${name} compartment is not declared, but servers seldom declare theirs.`,
    "rest.compartment",
  ]);
}
