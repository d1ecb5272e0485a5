import { standardType } from "./resource-types.ts";

export const SYSTEM = "system";

/** Standard operations that FHIR puts in one place only. */
export const ONLY_PLACE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    [SYSTEM]: ["process-message", "closure", "versions", "convert"],
    CapabilityStatement: ["conforms", "implements", "subset"],
    CodeSystem: ["lookup", "subsumes", "find-matches", "compose"],
    Composition: ["document"],
    ConceptMap: ["translate"],
    DocumentReference: ["docref"],
    List: ["find"],
    Measure: ["evaluate-measure", "care-gaps", "collect-data", "submit-data"],
    NamingSystem: ["preferred-id"],
    Observation: ["lastn", "stats"],
    Patient: ["match"],
    Questionnaire: ["populate"],
    StructureDefinition: ["snapshot"],
    StructureMap: ["transform"],
    ValueSet: ["expand"],
  }).flatMap(([place, names]) => names.map((name) => [name, place] as const)),
);

/** Standard operations with several places, one of which is meant unless another is named. */
export const USUAL_TYPE: ReadonlyMap<string, string> = new Map([
  ["everything", "Patient"],
  ["validate-code", "ValueSet"],
]);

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
    submit: ["Claim", "CoverageEligibilityRequest"],
    "validate-code": ["ValueSet", "CodeSystem"],
  }),
);

const ANY_TYPE = new Set(["validate", "meta", "meta-add", "meta-delete", "graph", "graphql"]);

export function isStandardOperation(name: string): boolean {
  return ONLY_PLACE.has(name) || SEVERAL_TYPES.has(name) || ANY_TYPE.has(name);
}

/** An operation's name without `$`, and the type in a name such as `patient-export`. */
export function readOperationName(text: string): { name: string; type?: string } {
  const name = text.replace(/^\$+/, "");
  const lower = name.toLowerCase();
  if (isStandardOperation(lower)) return { name: lower };
  const dash = lower.indexOf("-");
  const type = dash > 0 ? standardType(lower.slice(0, dash)) : undefined;
  const rest = lower.slice(dash + 1);
  if (!type) return { name };
  const fits = ONLY_PLACE.get(rest) === type || SEVERAL_TYPES.get(rest)?.includes(type);
  return fits ? { name: rest, type } : { name };
}

/** Whether a word with no `$` is nonetheless the name of a standard operation. */
export function namesOperation(word: string): boolean {
  return word === word.toLowerCase() && isStandardOperation(readOperationName(word).name);
}
