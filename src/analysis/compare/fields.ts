import type { Marked, Statement } from "../../statement/model.ts";
import { isFormerlyResolved } from "../../statement/smart.ts";
import { type Difference, ofList, ofValue, spell } from "./difference.ts";

const DESCRIPTIVE: Record<string, (statement: Statement) => string | undefined> = {
  url: ({ url }) => url,
  version: ({ version }) => version,
  name: ({ name }) => name,
  title: ({ title }) => title,
  status: ({ status }) => status,
  kind: ({ kind }) => kind,
  date: ({ date }) => date,
  publisher: ({ publisher }) => publisher,
  description: ({ description }) => description,
  copyright: ({ copyright }) => copyright,
  jurisdiction: ({ jurisdictions }) => spell(jurisdictions),
  "software.name": ({ software }) => software?.name,
  "software.version": ({ software }) => software?.version,
  "software.releaseDate": ({ software }) => software?.releaseDate,
  "rest.documentation": ({ server }) => server?.documentation,
  "rest.security.description": ({ server }) => server?.security?.description,
};

const SMART_ADDRESSES = [
  "issuer",
  "authorizationEndpoint",
  "tokenEndpoint",
  "registrationEndpoint",
  "managementEndpoint",
  "introspectionEndpoint",
  "revocationEndpoint",
  "jwksUri",
] as const;
const SMART_LISTS = ["scopes", "grantTypes", "codeChallengeMethods"] as const;

/** The differences in what a statement says of the server as a whole. */
export function fieldDifferences(
  left: Statement,
  right: Statement,
  isOneServer: boolean,
  rightBaseUrl = "",
): Difference[] {
  return [
    ...fhirDifferences(left, right),
    ...SMART_ADDRESSES.flatMap((key) => {
      const [from, to] = [left.smart?.[key], right.smart?.[key]];
      const mayBeOld = isOneServer && !left.smart?.relativeEndpoints;
      if (mayBeOld && right.smart && isFormerlyResolved(from, to, right.smart, rightBaseUrl))
        return [];
      // Two servers have their own addresses, and a client is told those of each.
      const breaks = from !== undefined && (isOneServer || to === undefined);
      return ofValue({ path: `smart.${key}` }, breaks ? "ERROR" : "INFO", from, to);
    }),
    ...SMART_LISTS.flatMap((key) =>
      ofList({ path: `smart.${key}` }, "WARNING", left.smart?.[key], right.smart?.[key]),
    ),
    ...Object.entries(DESCRIPTIVE).flatMap(([path, read]) =>
      ofValue({ path }, "INFO", read(left), read(right)),
    ),
  ];
}

export function valuesOf(items: readonly Marked[]): string[] {
  return items.map(({ value }) => value);
}

function fhirDifferences(left: Statement, right: Statement): Difference[] {
  const path = "fhirVersion";
  if (left.release === right.release)
    return ofValue({ path }, "WARNING", left.fhirVersion, right.fhirVersion);
  const place = { path, capability: `fhir:${left.release ?? right.release}` };
  const severity = right.release ? "ERROR" : "WARNING";
  return ofValue(place, left.release ? severity : "INFO", left.release, right.release);
}
