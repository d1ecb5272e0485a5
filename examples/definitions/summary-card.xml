<?xml version="1.0" encoding="UTF-8"?>
<OperationDefinition xmlns="http://hl7.org/fhir">
  <id value="summary-card"/>
  <url value="https://guide.example/sample-core/OperationDefinition/summary-card"/>
  <version value="1.0.0"/>
  <name value="SummaryCard"/>
  <status value="active"/>
  <kind value="operation"/>
  <experimental value="true"/>
  <code value="summary-card"/>
  <resource value="Patient"/>
  <system value="false"/>
  <type value="false"/>
  <instance value="true"/>
</OperationDefinition>
