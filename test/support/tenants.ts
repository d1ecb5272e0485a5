import { resource, statement } from "./statements.ts";

const OAUTH_URIS = "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris";
const PARAMS = ["identifier", "status", "date", "code", "category", "patient", "subject", "name"];

/**
 * A product's statement as the tenant at `base` serves it, with a list of resources that is long
 * enough to be shared. With `own`, its definitions and a profile are at its own address too.
 */
export function tenantStatement(base, { own = false, more = [], ...top } = {}) {
  const at = own ? base : "https://vendor.example/fhir";
  const resources = ["Patient", "Observation", "Group"].map((type) =>
    resource(type, {
      documentation: `A bracket ] and a quote " and a backslash \\ and é, at ${at}.`,
      supportedProfile: [
        `${at}/StructureDefinition/${type}`,
        `http://hl7.org/fhir/us/core/StructureDefinition/us-core-${type.toLowerCase()}`,
      ],
      searchParam: PARAMS.map((name) => ({
        name,
        type: "token",
        definition: `${at}/SearchParameter/${type}-${name}`,
      })),
      operation: [{ name: "sync", definition: `${at}/OperationDefinition/${type}-sync` }],
    }),
  );
  const oauth = ["authorize", "token"].map((url) => ({ url, valueUri: `${base}/oauth/${url}` }));
  return statement([...resources, ...more], {
    url: `${base}/metadata`,
    publisher: `The clinic at ${base}`,
    implementation: { description: "A tenant", url: base },
    rest: {
      security: { extension: [{ url: OAUTH_URIS, extension: oauth }] },
      operation: [{ name: "export", definition: `${at}/OperationDefinition/export` }],
    },
    ...top,
  });
}

export function tenantSmart(base) {
  return {
    authorization_endpoint: `${base}/oauth/authorize`,
    token_endpoint: `${base}/oauth/token`,
    capabilities: ["launch-standalone"],
    scopes_supported: Array.from({ length: 40 }, (_, at) => `patient/Type${at}.read`),
  };
}

/** A raw statement as FHIR XML. */
export function asXml({ resourceType, ...fields }) {
  const escaped = (text) => `${text}`.replace(/[&<"]/g, (each) => `&#${each.charCodeAt(0)};`);
  const element = (name, value) => {
    if (typeof value !== "object" || value === null) return `<${name} value="${escaped(value)}"/>`;
    const { url, ...rest } = value;
    return name === "extension"
      ? `<extension url="${escaped(url)}">${elements(rest)}</extension>`
      : `<${name}>${elements(value)}</${name}>`;
  };
  const elements = (node) =>
    Object.entries(node)
      .flatMap(([name, value]) => [value].flat().map((item) => element(name, item)))
      .join("\n");
  return `<${resourceType} xmlns="http://hl7.org/fhir">${elements(fields)}</${resourceType}>`;
}
