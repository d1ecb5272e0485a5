/** The resource types of every release, from DSTU1 on. */
export const RESOURCE_TYPES: readonly string[] = `
  Account ActivityDefinition ActorDefinition AdministrableProductDefinition AdverseEvent
  AdverseReaction Alert AllergyIntolerance Appointment AppointmentResponse ArtifactAssessment
  AuditEvent Basic Binary BiologicallyDerivedProduct BiologicallyDerivedProductDispense BodySite
  BodyStructure Bundle CapabilityStatement CarePlan CareTeam CatalogEntry ChargeItem
  ChargeItemDefinition Citation Claim ClaimResponse ClinicalAssessment ClinicalImpression
  ClinicalUseDefinition CodeSystem Communication CommunicationRequest CompartmentDefinition
  Composition ConceptMap Condition ConditionDefinition Conformance Consent Contract
  Contraindication Coverage CoverageEligibilityRequest CoverageEligibilityResponse DataElement
  DetectedIssue Device DeviceAlert DeviceAssociation DeviceComponent DeviceDefinition
  DeviceDispense DeviceMetric DeviceObservationReport DeviceRequest DeviceUsage DeviceUseRequest
  DeviceUseStatement DiagnosticOrder DiagnosticReport DocumentManifest DocumentReference
  DomainResource EffectEvidenceSynthesis EligibilityRequest EligibilityResponse Encounter
  EncounterHistory Endpoint EnrollmentRequest EnrollmentResponse EpisodeOfCare EventDefinition
  Evidence EvidenceReport EvidenceVariable ExampleScenario ExpansionProfile ExplanationOfBenefit
  FamilyHistory FamilyMemberHistory Flag FormularyItem GenomicStudy Goal GraphDefinition Group
  GuidanceResponse HealthcareService ImagingManifest ImagingObjectSelection ImagingSelection
  ImagingStudy Immunization ImmunizationEvaluation ImmunizationRecommendation ImplementationGuide
  Ingredient InsurancePlan InsuranceProduct InventoryItem InventoryReport Invoice Library Linkage
  List Location ManufacturedItemDefinition Measure MeasureReport Media Medication
  MedicationAdministration MedicationDispense MedicationKnowledge MedicationOrder
  MedicationPrescription MedicationRequest MedicationStatement MedicinalProduct
  MedicinalProductAuthorization MedicinalProductContraindication MedicinalProductDefinition
  MedicinalProductIndication MedicinalProductIngredient MedicinalProductInteraction
  MedicinalProductManufactured MedicinalProductPackaged MedicinalProductPharmaceutical
  MedicinalProductUndesirableEffect MessageDefinition MessageHeader MolecularDefinition
  MolecularSequence NamingSystem NutritionIntake NutritionOrder NutritionProduct Observation
  ObservationDefinition OperationDefinition OperationOutcome Order OrderResponse Organization
  OrganizationAffiliation Other PackagedProductDefinition Parameters Patient PaymentNotice
  PaymentReconciliation Permission Person PersonalRelationship PlanDefinition Practitioner
  PractitionerRole Procedure ProcedureRequest ProcessRequest ProcessResponse Profile Provenance
  Query Questionnaire QuestionnaireAnswers QuestionnaireResponse ReferralRequest
  RegulatedAuthorization RelatedPerson RequestGroup RequestOrchestration Requirements
  ResearchDefinition ResearchElementDefinition ResearchStudy ResearchSubject Resource
  RiskAssessment RiskEvidenceSynthesis Schedule SearchParameter SecurityEvent Sequence
  ServiceDefinition ServiceRequest Slot Specimen SpecimenDefinition StructureDefinition
  StructureMap Subscription SubscriptionStatus SubscriptionTopic Substance SubstanceDefinition
  SubstanceNucleicAcid SubstancePolymer SubstanceProtein SubstanceReferenceInformation
  SubstanceSourceMaterial SubstanceSpecification Supply SupplyDelivery SupplyRequest Task
  TerminologyCapabilities TestPlan TestReport TestScript Transport ValueSet VerificationResult
  VisionPrescription
`
  .trim()
  .split(/\s+/);

const BY_SPELLING = new Map<string, string>();
for (const type of RESOURCE_TYPES) BY_SPELLING.set(type, type).set(type.toLowerCase(), type);

/** A standard type in its right letter case; any other text as it is. */
export function canonicalType(text: string): string {
  return standardType(text) ?? text;
}

export function standardType(text: string): string | undefined {
  return BY_SPELLING.get(text) ?? BY_SPELLING.get(text.toLowerCase());
}

/** A type that stands for all the others. */
export function isAbstractType(type: string): boolean {
  return type === "Resource" || type === "DomainResource";
}
