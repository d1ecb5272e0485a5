import { formatsOf } from "../../capability/declared/codes.ts";
import { fingerprint } from "../../domain/fingerprint.ts";
import type { HealthStatus } from "../../domain/health.ts";
import type { Server } from "../state/shape-group.ts";

const TERMINOLOGY = "http://terminology.hl7.org/CodeSystem";
const STATUSES: Partial<Record<HealthStatus, string>> = { DOWN: "error", PAUSED: "suspended" };

/** A FHIR R4 Endpoint; undefined for a server that stands for a file. */
export function endpointOf({ registration, state, group: { shape } }: Server): object | undefined {
  const { id, name, baseUrl, identifiers = [], organizations: [organization] = [] } = registration;
  if (baseUrl === undefined) return undefined;
  const formats = ["json", "xml"].filter((format) => shape && formatsOf(shape).has(format));
  // FHIR allows no empty list.
  return {
    resourceType: "Endpoint",
    id: fhirId(id),
    identifier: identifiers.length > 0 ? identifiers.map(identifierOf) : undefined,
    status: STATUSES[state.health.status] ?? "active",
    connectionType: { system: `${TERMINOLOGY}/endpoint-connection-type`, code: "hl7-fhir-rest" },
    name,
    managingOrganization: organization && {
      identifier:
        organization.identifier === undefined ? undefined : identifierOf(organization.identifier),
      display: organization.name,
    },
    payloadType: [{ coding: [{ system: `${TERMINOLOGY}/endpoint-payload-type`, code: "any" }] }],
    payloadMimeType:
      formats.length > 0 ? formats.map((format) => `application/fhir+${format}`) : undefined,
    address: baseUrl,
  };
}

/** FHIR's ids are shorter and plainer than ours. */
function fhirId(id: string): string {
  const plain = (text: string): string => text.replace(/[^A-Za-z0-9.-]/g, "-");
  return plain(id) === id && id.length <= 64
    ? id
    : plain(`${id.slice(0, 53)}.${fingerprint(id).slice(0, 10)}`);
}

export function identifierOf(text: string): { system?: string; value: string } {
  const [, system, value] = /^([a-z]+:[^|\s]+)\|(.+)$/is.exec(text) ?? [];
  if (value) return { system, value };
  return /^(urn|https?):\S+$/i.test(text)
    ? { system: "urn:ietf:rfc:3986", value: text }
    : { value: text };
}
