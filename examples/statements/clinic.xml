<?xml version="1.0" encoding="UTF-8"?>
<CapabilityStatement xmlns="http://hl7.org/fhir">
  <name value="SampleClinic"/>
  <title value="Sample Clinic"/>
  <status value="active"/>
  <experimental value="true"/>
  <date value="2022-11-07"/>
  <description value="A sample, not a real server: a practice system that books appointments."/>
  <kind value="instance"/>
  <software>
    <name value="Sample Practice Manager"/>
    <version value="5.2"/>
  </software>
  <implementation>
    <description value="Sample Clinic"/>
    <url value="https://clinic.example.org/fhir"/>
  </implementation>
  <fhirVersion value="3.0.2"/>
  <acceptUnknown value="no"/>
  <format value="application/fhir+xml"/>
  <format value="application/fhir+json"/>
  <rest>
    <mode value="server"/>
    <security>
      <service>
        <coding>
          <system value="http://hl7.org/fhir/restful-security-service"/>
          <code value="OAuth"/>
        </coding>
      </service>
    </security>
    <resource>
      <type value="Patient"/>
      <interaction><code value="read"/></interaction>
      <interaction><code value="search-type"/></interaction>
      <searchParam><name value="identifier"/><type value="token"/></searchParam>
      <searchParam><name value="name"/><type value="string"/></searchParam>
    </resource>
    <resource>
      <type value="Appointment"/>
      <interaction><code value="read"/></interaction>
      <interaction><code value="search-type"/></interaction>
      <interaction><code value="create"/></interaction>
      <interaction><code value="update"/></interaction>
      <searchParam><name value="patient"/><type value="reference"/></searchParam>
      <searchParam><name value="date"/><type value="date"/></searchParam>
    </resource>
    <operation>
      <name value="everything"/>
      <definition>
        <reference value="http://hl7.org/fhir/OperationDefinition/Patient-everything"/>
      </definition>
    </operation>
  </rest>
</CapabilityStatement>
