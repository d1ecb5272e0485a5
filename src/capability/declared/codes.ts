import type { Resource, Rest, SearchParam, Shape } from "../../statement/model.ts";
import { formatCode, isPatchFormat, patchFormatCode, securityCode } from "../codes.ts";
import type { SearchFeature } from "../expression.ts";
import { memo } from "../memo.ts";

/** Of `format` and `patchFormat`, neither of which stands for the other. */
export const formatsOf = memo(({ formats, patchFormats }: Shape) =>
  codes([
    ...formats.map(({ value }) => formatCode(value)).filter((code) => !isPatchFormat(code)),
    ...patchFormats.map(({ value }) => patchFormatCode(value)),
  ]),
);

/** The listed services, and the ones that follow from them. */
export const securityOf = memo((shape: Shape): ReadonlySet<string> => {
  const security = shape.server?.security;
  const services = (security?.services ?? []).map(({ value }) => securityCode(value));
  if (shape.smart) services.push("smart-on-fhir");
  if (services.includes("smart-on-fhir")) services.push("oauth");
  if (security?.cors) services.push("cors");
  return codes(services);
});

export const smartCapabilitiesOf = memo((shape: Shape) =>
  codes((shape.smart?.capabilities ?? []).map((code) => code.toLowerCase())),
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
  shape: Shape,
  feature: SearchFeature,
): Resource | Rest | undefined {
  const { server } = shape;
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
