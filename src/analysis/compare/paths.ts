import { isPatchFormat } from "../../capability/codes.ts";
import type { Part } from "../../capability/expression.ts";

function ownerPath(resource: string | undefined): string {
  return resource === undefined ? "rest" : `rest.resource[${resource}]`;
}

/** Where a statement declares a capability. */
export function pathOf(part: Part): string {
  const owner = ownerPath(part.resource);
  switch (part.kind) {
    case "RESOURCE":
    case "REQUEST":
      return owner;
    case "INTERACTION":
      return `${owner}.interaction[${part.code}]`;
    case "SEARCH_PARAM":
      return `${owner}.searchParam[${part.name}]`;
    case "SEARCH_COMBINATION":
      return `${owner}.searchCombination[${part.names.join("&")}]`;
    case "INCLUDE": {
      const list = part.direction === "_include" ? "searchInclude" : "searchRevInclude";
      return `${owner}.${list}[${[part.source, part.param, part.target].filter(Boolean).join(":")}]`;
    }
    case "SEARCH_FEATURE":
      return part.feature === "compartment"
        ? `rest.compartment[${part.compartment}]`
        : `rest.search[${part.feature}]`;
    case "OPERATION":
      return `${owner}.operation[${part.name}]`;
    case "PROFILE":
    case "MESSAGE":
    case "DOCUMENT":
      return `${part.sent ? "sentMessage" : part.kind.toLowerCase()}[${part.url}]`;
    case "GUIDE":
      return `implementationGuide[${part.id}]`;
    case "SMART":
      return `smart.capabilities[${part.code}]`;
    case "SECURITY":
      return `rest.security[${part.code}]`;
    case "FORMAT":
      return `${isPatchFormat(part.code) ? "patchFormat" : "format"}[${part.code}]`;
    case "FHIR":
      return "fhirVersion";
  }
}
