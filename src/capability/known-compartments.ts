import { standardType } from "./resource-types.ts";

/** The types in each of R4's compartments. */
const R4_MEMBERS: Readonly<Record<string, string>> = {
  Device: `Account Appointment AppointmentResponse AuditEvent ChargeItem Claim Communication
    CommunicationRequest Composition DetectedIssue Device DeviceRequest DeviceUseStatement
    DiagnosticReport DocumentManifest DocumentReference ExplanationOfBenefit Flag Group Invoice List
    Media MedicationAdministration MessageHeader Observation Provenance QuestionnaireResponse
    RequestGroup RiskAssessment Schedule ServiceRequest Specimen SupplyRequest`,
  Encounter: `CarePlan CareTeam ChargeItem Claim ClinicalImpression Communication
    CommunicationRequest Composition Condition DeviceRequest DiagnosticReport DocumentManifest
    DocumentReference Encounter ExplanationOfBenefit Media MedicationAdministration
    MedicationRequest NutritionOrder Observation Procedure QuestionnaireResponse RequestGroup
    ServiceRequest VisionPrescription`,
  Patient: `Account AdverseEvent AllergyIntolerance Appointment AppointmentResponse AuditEvent Basic
    BodyStructure CarePlan CareTeam ChargeItem Claim ClaimResponse ClinicalImpression Communication
    CommunicationRequest Composition Condition Consent Coverage CoverageEligibilityRequest
    CoverageEligibilityResponse DetectedIssue DeviceRequest DeviceUseStatement DiagnosticReport
    DocumentManifest DocumentReference Encounter EnrollmentRequest EpisodeOfCare
    ExplanationOfBenefit FamilyMemberHistory Flag Goal Group ImagingStudy Immunization
    ImmunizationEvaluation ImmunizationRecommendation Invoice List MeasureReport Media
    MedicationAdministration MedicationDispense MedicationRequest MedicationStatement
    MolecularSequence NutritionOrder Observation Patient Person Procedure Provenance
    QuestionnaireResponse RelatedPerson RequestGroup ResearchSubject RiskAssessment Schedule
    ServiceRequest Specimen SupplyDelivery SupplyRequest VisionPrescription`,
  Practitioner: `Account AdverseEvent AllergyIntolerance Appointment AppointmentResponse AuditEvent
    Basic CarePlan CareTeam ChargeItem Claim ClaimResponse ClinicalImpression Communication
    CommunicationRequest Composition Condition CoverageEligibilityRequest
    CoverageEligibilityResponse DetectedIssue DeviceRequest DiagnosticReport DocumentManifest
    DocumentReference Encounter EpisodeOfCare ExplanationOfBenefit Flag Group Immunization Invoice
    Linkage List Media MedicationAdministration MedicationDispense MedicationRequest
    MedicationStatement MessageHeader NutritionOrder Observation Patient PaymentNotice
    PaymentReconciliation Person Practitioner PractitionerRole Procedure Provenance
    QuestionnaireResponse RequestGroup ResearchStudy RiskAssessment Schedule ServiceRequest Specimen
    SupplyDelivery SupplyRequest VisionPrescription`,
  RelatedPerson: `AdverseEvent AllergyIntolerance Appointment AppointmentResponse Basic CarePlan
    CareTeam ChargeItem Claim Communication CommunicationRequest Composition Condition Coverage
    DocumentManifest DocumentReference Encounter ExplanationOfBenefit Invoice
    MedicationAdministration MedicationStatement Observation Patient Person Procedure Provenance
    QuestionnaireResponse RelatedPerson RequestGroup Schedule ServiceRequest SupplyRequest`,
};

/** Whether any release of FHIR gives this type a compartment. */
export function isCompartment(type: string): boolean {
  return Object.hasOwn(R4_MEMBERS, type) || type === "EpisodeOfCare" || type === "Group";
}

/** A custom type may be in any compartment. */
export function isOutsideR4Compartment(compartment: string, type: string): boolean {
  if (!Object.hasOwn(R4_MEMBERS, compartment) || !standardType(type)) return false;
  return !R4_MEMBERS[compartment]?.split(/\s+/).includes(type);
}
