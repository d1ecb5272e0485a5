/** The fields that scripts for fhir-capability-analyzer read, with ours beside them. */

import { valuesOf } from "../../../analysis/compare/fields.ts";
import { splitCanonical } from "../../../capability/codes.ts";
import { detectGuides, guideOf } from "../../../capability/guides.ts";
import { placedOperations } from "../../../capability/operations.ts";
import type { Operation, Resource, SearchParam, Statement } from "../../../statement/model.ts";
import type { Analysis } from "./result.ts";

/** Where that tool calls a guide something else. */
const STANDARDS = new Map([
  ["ips", "IPS"],
  ["ipa", "IPA"],
  ["nictiz", "NL Nictiz"],
  ["nhs-digital", "UK Core"],
]);

/** As in ISiK's `/v3/`. */
const VERSION_IN_PATH = /[^/]\/v?(\d[\d.]*)\//;

export function analysisJson({
  label,
  statement,
  findings,
  warnings,
  assertions,
}: Analysis): object {
  const resources = statement.server?.resources ?? [];
  const total = (list: "searchParams" | "interactions"): number =>
    resources.reduce((sum, resource) => sum + resource[list].length, 0);
  const urls = profileUrlsOf(statement);
  return {
    source: label,
    server: serverJson(statement),
    summary: {
      resourceCount: resources.length,
      operationCount: statement.server?.operations.length ?? 0,
      profileCount: urls.length,
      searchParamCount: total("searchParams"),
      interactionCount: total("interactions"),
    },
    conformance: {
      detectedProfiles: urls.flatMap(detectedProfile),
      guides: detectGuides(statement),
    },
    operations: placedOperations(statement),
    warnings: warnings.map(({ message }) => message),
    findings,
    assertions,
  };
}

function profileUrlsOf({
  instantiates,
  implementationGuides,
  profiles,
  server,
}: Statement): string[] {
  const ofResources = (server?.resources ?? []).flatMap(({ baseProfile, supportedProfiles }) =>
    baseProfile ? [baseProfile, ...supportedProfiles] : supportedProfiles,
  );
  return [
    ...new Set(valuesOf([...instantiates, ...implementationGuides, ...profiles, ...ofResources])),
  ];
}

function detectedProfile(url: string): object[] {
  const guide = guideOf(url);
  if (!guide) return [];
  const { id, name, jurisdiction = "international" } = guide;
  const standard = STANDARDS.get(id) ?? name;
  return [
    {
      url,
      name: id === "nhs-digital" ? "UK Core (NHS)" : standard,
      country: jurisdiction === "GB" ? "uk" : jurisdiction.toLowerCase(),
      standard,
      version: splitCanonical(url).version ?? VERSION_IN_PATH.exec(url)?.[1],
      guide: id,
    },
  ];
}

function serverJson(statement: Statement): object {
  const { fhirVersion = "", status = "unknown", kind = "unknown", server } = statement;
  const { release, name, title, description, publisher, date, software, implementation } =
    statement;
  return {
    ...{ fhirVersion, release, name, title, description, publisher, date, status, kind },
    ...{ software, implementation },
    format: valuesOf(statement.formats),
    patchFormat: valuesOf(statement.patchFormats),
    implementationGuide: valuesOf(statement.implementationGuides),
    instantiates: valuesOf(statement.instantiates),
    imports: valuesOf(statement.imports),
    resources: server?.resources.map(resourceJson) ?? [],
    operations: server?.operations.map(operationJson) ?? [],
    searchParams: server?.searchParams.map(searchParamJson) ?? [],
    interactions: valuesOf(server?.interactions ?? []),
    security: {
      cors: server?.security?.cors ?? false,
      services: valuesOf(server?.security?.services ?? []),
      description: server?.security?.description,
    },
    smart: statement.smart,
    messaging: messagingJson(statement),
    documents: statement.documents.map(({ mode, profile, documentation }) => ({
      mode,
      profile,
      documentation,
    })),
  };
}

function messagingJson({ messaging }: Statement): object[] {
  return (messaging?.entries ?? []).map(
    ({ endpoints, reliableCache, documentation, messages }) => ({
      endpoint: endpoints[0],
      reliableCache,
      documentation,
      supportedMessages: messages.map(({ mode, definition }) => ({ mode, definition })),
    }),
  );
}

function resourceJson(resource: Resource): object {
  const flags = valuesOf(resource.flags);
  return {
    type: resource.type,
    profile: resource.baseProfile?.value,
    supportedProfiles: valuesOf(resource.supportedProfiles),
    interactions: valuesOf(resource.interactions),
    searchParams: resource.searchParams.map(searchParamJson),
    operations: resource.operations.map(operationJson),
    versioning: resource.versioning,
    conditionalCreate: flags.includes("conditional-create"),
    conditionalUpdate: flags.includes("conditional-update"),
    conditionalDelete: resource.conditionalDelete,
    conditionalRead: resource.conditionalRead,
    searchInclude: valuesOf(resource.searchIncludes),
    searchRevInclude: valuesOf(resource.searchRevIncludes),
    referencePolicy: valuesOf(resource.referencePolicies),
  };
}

function operationJson({ name, definition, documentation }: Operation): object {
  return { name, definition, documentation };
}

function searchParamJson({ name, type = "", definition, documentation }: SearchParam): object {
  return { name, type, definition, documentation };
}
