# Every key but base_url is optional. See docs/importing.md.
service_registration:
  endpoint_id: north-r4
  organization: { name: North Health, identifier: "urn:oid:2.999.1" }
  base_url: https://fhir.north.example/r4
  fhir_version: "4.0.1"
  capabilities:
    supported_resources: [Patient, Observation]
    supported_operations: ["$export"]
    supported_profiles: [http://hl7.org/fhir/us/core/StructureDefinition/us-core-patient]
    search_capabilities:
      include: true
      revinclude: true
      chained_parameters: true
      composite_parameters: false
  service_metadata:
    performance_tier: premium
    location: eu-west-1
    availability_zone: primary
    sla: { uptime: "99.5%", max_response_time: 800ms, support_level: 24x7 }
    trust_framework: { certification: ONC-ACB, security_level: high, data_classification: PHI }
  health_check:
    endpoint: /metadata
    interval_seconds: 30
    timeout_seconds: 10
    failure_threshold: 3
    recovery_threshold: 2
multi_endpoint_registration:
  - endpoint_id: lab
    base_url: https://lab.north.example/r4
    performance_tier: standard
    specialties: [laboratory]
