import { formatCode } from "../../capability/codes.ts";
import { RESOURCE_TYPES } from "../../capability/resource-types.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

const IN_OTHER_RELEASES = new Set(
  words(`
    ActorDefinition AdministrableProductDefinition AdverseReaction Alert ArtifactAssessment
    BiologicallyDerivedProductDispense BodySite Citation ClinicalAssessment ClinicalUseDefinition
    ConditionDefinition Conformance Contraindication DataElement DeviceAlert DeviceAssociation
    DeviceComponent DeviceDispense DeviceObservationReport DeviceUsage DeviceUseRequest
    DiagnosticOrder EligibilityRequest EligibilityResponse EncounterHistory EvidenceReport
    ExpansionProfile FamilyHistory FormularyItem GenomicStudy ImagingManifest
    ImagingObjectSelection ImagingSelection Ingredient InsuranceProduct InventoryItem
    InventoryReport ManufacturedItemDefinition MedicationOrder MedicationPrescription
    MedicinalProductDefinition MolecularDefinition NutritionIntake NutritionProduct Order
    OrderResponse Other PackagedProductDefinition Permission PersonalRelationship ProcedureRequest
    ProcessRequest ProcessResponse Profile Query QuestionnaireAnswers ReferralRequest
    RegulatedAuthorization RequestOrchestration Requirements SecurityEvent Sequence
    ServiceDefinition SubscriptionStatus SubscriptionTopic SubstanceDefinition Supply TestPlan
    Transport
  `),
);

export const R4_TYPES: ReadonlySet<string> = new Set(
  RESOURCE_TYPES.filter((type) => !IN_OTHER_RELEASES.has(type)),
);

export const REFERENCE_POLICIES = words("literal logical resolves enforced local");
export const SECURITY_SERVICES = words("OAuth SMART-on-FHIR NTLM Basic Kerberos Certificates");
export const PARAM_TYPES = words(
  "number date string token reference composite quantity uri special",
);

/** The R4 names of the search parameter types of early drafts. */
export const RENAMED_PARAM_TYPES: ReadonlyMap<string | undefined, string> = new Map([
  ["integer", "number"],
  ["text", "string"],
  ["qtoken", "token"],
]);

const MEDIA_TYPES = new Map([
  ["json", "application/fhir+json"],
  ["xml", "application/fhir+xml"],
  ["ttl", "text/turtle"],
  ["ndjson", "application/fhir+ndjson"],
  ["json-patch", "application/json-patch+json"],
  ["xml-patch", "application/xml-patch+xml"],
  ["html", "text/html"],
]);

/** Undefined for a word that stands for no media type. */
export function mediaTypeOf(format: string): string | undefined {
  const code = formatCode(format);
  return MEDIA_TYPES.get(code) ?? (/^[\w.+-]+\/[\w.+-]+$/.test(code) ? code : undefined);
}

const DATE = /^\d{4}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\d|3[01]))?)?(?=$|[T ])/;
const TIME = /^T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)$/;

/** A time that is malformed, or has no zone, is cut to its date. */
export function dateTimeOf(text = ""): string | undefined {
  const date = DATE.exec(text)?.[0];
  return date?.length === 10 && TIME.test(text.slice(10)) ? text : date;
}
