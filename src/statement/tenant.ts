import type { Statement } from "./model.ts";

/** A definition at one of these is everyone's, even when the statement claims the same host. */
const STANDARDS_DOMAINS = [
  ...["hl7.org", "hl7.org.uk", "hl7.org.au", "hl7.fr", "hl7.eu", "fhir.org", "ihe.net"],
  ...["fhir-registry.smarthealthit.org", "simplifier.net", "fhir.nhs.uk", "gematik.de"],
  ...["medizininformatik-initiative.de", "nictiz.nl", "fhir.nl", "fhir.ch", "jpfhir.jp"],
  "fhir.infoway-inforoute.ca",
];

/** An operation's definition, made relative if it is at the tenant's own address. */
export function portableDefinition(
  definition: string,
  statement: Statement,
  baseUrl?: string,
): string {
  return withoutOwnHost(definition, ownHosts(statement, baseUrl));
}

/** The hosts, each with any port, that a statement was read from and that it claims. */
export function ownHosts(
  statement: Pick<Statement, "implementation">,
  baseUrl: string | undefined,
): string[] {
  return [baseUrl, statement.implementation?.url]
    .map(hostOf)
    .filter((host) => host !== undefined)
    .filter((host) => !STANDARDS_DOMAINS.some((domain) => `.${host}`.endsWith(`.${domain}`)));
}

export function withoutOwnHost(
  definition: string,
  hosts: readonly string[],
  type = "OperationDefinition",
): string {
  const host = hostOf(definition);
  if (host === undefined || !hosts.includes(host)) return definition;
  const id = definition.slice(definition.lastIndexOf("/") + 1);
  return `${type}/${id}`;
}

/** The scheme is ignored: behind a proxy, a server often believes that it speaks plain HTTP. */
function hostOf(url: string | undefined): string | undefined {
  const host = url && /^https?:\/\/(?:[^/?#@]*@)?([^/?#]+)/i.exec(url)?.[1];
  return host ? host.toLowerCase().replace(/:(80|443)$/, "") : undefined;
}
