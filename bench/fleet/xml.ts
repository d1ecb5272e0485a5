/** A statement in FHIR's XML. Its texts must need no escaping. */
export function xmlOf(statement: object): string {
  return `<CapabilityStatement xmlns="http://hl7.org/fhir">${childrenOf(statement)}</CapabilityStatement>`;
}

function childrenOf(tree: object): string {
  return Object.entries(tree)
    .filter(([name]) => name !== "resourceType")
    .flatMap(([name, value]) => [value].flat().map((item) => element(name, item)))
    .join("");
}

function element(name: string, value: unknown): string {
  if (typeof value !== "object") return `<${name} value="${value}"/>`;
  if (name !== "extension") return `<${name}>${childrenOf(value as object)}</${name}>`;
  const { url, ...rest } = value as { url: string };
  return `<extension url="${url}">${childrenOf(rest)}</extension>`;
}
