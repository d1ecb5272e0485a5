import type { Operation } from "../statement/model.ts";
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

/** The standard operations that are called on a type and never on an instance, or the reverse. */
const LEVELS = byName({
  type: [
    ...["Claim/submit", "CodeSystem/lookup", "DocumentReference/docref", "List/find"],
    ...["Observation/lastn", "Observation/stats", "Patient/export", "Patient/match"],
  ],
  instance: ["Encounter/everything", "Group/everything", "Group/export"],
});

export function standardLevelOf(type: string | undefined, name: string): string | undefined {
  return name === "meta-add" || name === "meta-delete" ? "instance" : LEVELS.get(`${type}/${name}`);
}

/** Each needs a resource or another value that a URL cannot hold. */
const ONLY_POST = new Set([
  ...["convert", "match", "meta-add", "meta-delete", "process-message", "submit", "submit-data"],
  ...["transform", "member-match", "bulk-match"],
]);

export const takesOnlyPost = (name: string): boolean => ONLY_POST.has(name);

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

/** Operations of HL7's guides whose definitions have their names as ids. */
const OF_GUIDES = new Set([
  ...["bulk-match", "davinci-data-export", "member-match", "questionnaire-package", "summary"],
]);

/**
 * The standard name of an operation that a statement lists under a name of its own. A name that is
 * standard too wins over the definition, which such statements have copied from another entry.
 */
export function renamedFrom({ name, definition = "" }: Operation): string | undefined {
  const [, id] = HL7_DEFINITION.exec(definition) ?? [];
  if (id === undefined || isWellKnown(readOperationName(name).name.toLowerCase())) return undefined;
  const [, prefix = "", rest = ""] = /^([a-z]+)-(?:operation-)?(.+)$/.exec(id.toLowerCase()) ?? [];
  return [id.toLowerCase(), standardType(prefix) ? rest : ""].find(isWellKnown);
}

const HL7_DEFINITION =
  /^https?:\/\/(?:www\.)?hl7\.org\/fhir\/(?:[\w./-]+\/)?(?:OperationDefinition[/-]|(?=\w+-operation-))([\w-]+)(?:\.html)?(?:\|.*)?$/is;

function isWellKnown(name: string): boolean {
  return isStandardOperation(name) || OF_GUIDES.has(name);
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
