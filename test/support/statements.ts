/** A resource entry of a raw statement: `resource("Patient", { params: ["name"] })`. */
export function resource(type, options = {}) {
  const { interactions = ["read", "search-type"], params = [], operations = [], ...rest } = options;
  return {
    type,
    interaction: interactions.map((code) => ({ code })),
    ...(params.length > 0 && { searchParam: params.map((name) => ({ name, type: "token" })) }),
    ...(operations.length > 0 && {
      operation: operations.map((name) => ({
        name,
        definition: `http://hl7.org/fhir/OperationDefinition/${type}-${name}`,
      })),
    }),
    ...rest,
  };
}

/** A valid raw R4 statement. `rest` adds to its server side; other options go on top. */
export function statement(resources = [resource("Patient")], { rest = {}, ...top } = {}) {
  return {
    resourceType: "CapabilityStatement",
    status: "active",
    date: "2026-01-01",
    kind: "instance",
    software: { name: "Sample FHIR", version: "1.0" },
    implementation: { description: "A sample server" },
    fhirVersion: "4.0.1",
    format: ["json"],
    rest: [{ mode: "server", resource: resources, ...rest }],
    ...top,
  };
}
