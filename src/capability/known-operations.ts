import { isAbstractType, standardType } from "./resource-types.ts";

export const SYSTEM = "system";

/** Standard operations that FHIR puts in one place only. */
export const ONLY_PLACE = byName({
  [SYSTEM]: ["process-message", "closure", "versions", "convert"],
  CodeSystem: ["lookup", "subsumes"],
  DocumentReference: ["docref"],
  Observation: ["lastn"],
  Patient: ["match"],
  ValueSet: ["expand"],
});

/** Standard operations that mean one type unless their definition names another. */
export const USUAL_TYPE = byName({
  CapabilityStatement: ["conforms", "implements", "subset"],
  CodeSystem: ["find-matches", "compose"],
  Composition: ["document"],
  ConceptMap: ["translate"],
  List: ["find"],
  Measure: ["evaluate-measure", "care-gaps", "collect-data", "submit-data"],
  NamingSystem: ["preferred-id"],
  Observation: ["stats"],
  Patient: ["everything"],
  Questionnaire: ["populate"],
  StructureDefinition: ["snapshot"],
  StructureMap: ["transform"],
  ValueSet: ["validate-code"],
});

const SEVERAL_TYPES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    apply: ["ActivityDefinition", "ChargeItemDefinition", "PlanDefinition"],
    "data-requirements": ["ActivityDefinition", "Library", "Measure", "PlanDefinition"],
    everything: [
      "Patient",
      "Encounter",
      "EpisodeOfCare",
      "Group",
      "MedicinalProduct",
      "MedicinalProductDefinition",
    ],
    export: ["Patient", "Group"],
    lookup: ["CodeSystem", "ValueSet"],
    submit: ["Claim", "CoverageEligibilityRequest"],
    "validate-code": ["ValueSet", "CodeSystem"],
  }),
);

const ANY_TYPE = new Set(["validate", "meta", "meta-add", "meta-delete", "graph", "graphql"]);

function isStandardOperation(name: string): boolean {
  return [ONLY_PLACE, USUAL_TYPE, SEVERAL_TYPES, ANY_TYPE].some((table) => table.has(name));
}

/** An operation's name without `$`, and the type in a name such as `patient-export`. */
export function readOperationName(text: string): { name: string; type?: string } {
  const name = text.replace(/^\$+/, "");
  const lower = name.toLowerCase();
  if (isStandardOperation(lower)) return { name: lower };
  const dash = lower.indexOf("-");
  const type = dash > 0 ? standardType(lower.slice(0, dash)) : undefined;
  const rest = lower.slice(dash + 1);
  return type && isStandardOn(type, rest) ? { name: rest, type } : { name };
}

/** Whether a word with no `$` is nonetheless the name of a standard operation. */
export function namesOperation(word: string): boolean {
  return word === word.toLowerCase() && isStandardOperation(readOperationName(word).name);
}

function isStandardOn(type: string, name: string): boolean {
  if (ANY_TYPE.has(name)) return !isAbstractType(type);
  const types = SEVERAL_TYPES.get(name) ?? [ONLY_PLACE.get(name), USUAL_TYPE.get(name)];
  return types.includes(type);
}

function byName(places: Record<string, readonly string[]>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(places).flatMap(([place, names]) => names.map((name) => [name, place] as const)),
  );
}
