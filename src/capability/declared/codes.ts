import type { CapabilitySet, Resource, Rest, SearchParam } from "../../statement/model.ts";
import { formatCode, securityCode } from "../codes.ts";
import type { SearchFeature } from "../expression.ts";
import { memo } from "../memo.ts";

export const formatsOf = memo((set: CapabilitySet) =>
  codes([...set.formats, ...set.patchFormats].map(({ value }) => formatCode(value))),
);

/** The listed services, and the ones that follow from them. */
export const securityOf = memo((set: CapabilitySet): ReadonlySet<string> => {
  const security = set.server?.security;
  const services = (security?.services ?? []).map(({ value }) => securityCode(value));
  if (set.smart) services.push("smart-on-fhir");
  if (services.includes("smart-on-fhir")) services.push("oauth");
  if (security?.cors) services.push("cors");
  return codes(services);
});

export const smartCapabilitiesOf = memo((set: CapabilitySet) =>
  codes((set.smart?.capabilities ?? []).map((code) => code.toLowerCase())),
);

const DECLARES: Record<SearchFeature, (param: SearchParam) => boolean> = {
  include: ({ name, allowInclude }) => allowInclude === true || name === "_include",
  revinclude: ({ name, allowRevinclude }) => allowRevinclude === true || name === "_revinclude",
  composite: ({ type }) => type?.toLowerCase() === "composite",
  chained: ({ name, chains }) =>
    !!chains?.length || (name.includes(".") && !name.startsWith("_has")),
};

/** The first resource, or else the server side as a whole, that declares a search feature. */
export function findSearchFeature(
  set: CapabilitySet,
  feature: SearchFeature,
): Resource | Rest | undefined {
  const { server } = set;
  const inParams = (owner: Resource | Rest): boolean => owner.searchParams.some(DECLARES[feature]);
  const resource = server?.resources.find(
    (each) =>
      (feature === "include" && each.searchIncludes.length > 0) ||
      (feature === "revinclude" && each.searchRevIncludes.length > 0) ||
      inParams(each),
  );
  return resource ?? (server && inParams(server) ? server : undefined);
}

function codes(values: readonly string[]): ReadonlySet<string> {
  return new Set(values.filter(Boolean));
}
