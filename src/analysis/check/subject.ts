import type { Part } from "../../capability/expression.ts";
import type { Expectation } from "../../statement/model.ts";
import type { Demand } from "./stated.ts";
import { forbids, strongest, weakened } from "./strength.ts";

/** Nearly every server has a release, a format and security, whatever it is for. */
const GENERAL: readonly Part["kind"][] = ["FHIR", "FORMAT", "GUIDE", "SECURITY", "SMART"];
/** A clinical guide asks for these on the side: a terminology server does not meet US Core. */
const TERMINOLOGY: readonly unknown[] = ["CodeSystem", "ConceptMap", "ValueSet"];
const FROM_TEMPLATES = /^(?:versioned|reference-)/;

/**
 * What a requirement is about: its strongest demands, apart from general ones. A server that meets
 * none of them fails, even where none is strong enough to count.
 */
export function subjectOf(
  demands: readonly Demand[],
  resources: ReadonlyMap<string, Demand>,
): Demand[] {
  const wanted = demands.filter(({ expectation }) => !forbids(expectation));
  const specific = wanted.filter(
    (demand) =>
      !isGeneral(demand) && !forbids(resources.get(demand.resource ?? "")?.expectation ?? "SHALL"),
  );
  const ofSecurity = wanted.filter(({ within }) => within.includes("security"));
  const strengthOf = (demand: Demand): Expectation =>
    weakened(demand.expectation, resources.get(demand.resource ?? "")?.expectation ?? "SHALL");
  const all = strongestOf(specific.length > 0 ? specific : ofSecurity, strengthOf);
  const foremost = all.some(isBeyondTerminology) ? all.filter(isBeyondTerminology) : all;
  // To list Group is nothing to a guide that wants it for its export.
  const isType = ({ anyOf }: Demand): boolean => anyOf[0].kind === "RESOURCE";
  const withContent = new Set(foremost.flatMap((each) => (isType(each) ? [] : each.resource)));
  return foremost.filter((each) => !(isType(each) && withContent.has(each.resource)));
}

export function strongestOf(
  demands: readonly Demand[],
  strengthOf = (demand: Demand): Expectation => demand.expectation,
): Demand[] {
  const top = strongest(demands.map(strengthOf));
  return demands.filter((demand) => strengthOf(demand) === top);
}

function isBeyondTerminology({ resource }: Demand): boolean {
  return !TERMINOLOGY.includes(resource);
}

function isGeneral({ anyOf: [part] }: Demand): boolean {
  return part.kind === "INTERACTION" ? FROM_TEMPLATES.test(part.code) : GENERAL.includes(part.kind);
}
