/** What NHS Digital asks of the statement of an API. */

import { comparable, detectGuides, exchangedUrlsOf } from "../../capability/guides.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { quoted } from "../../statement/errors.ts";
import type { Extension, Shape, Statement } from "../../statement/model.ts";
import { isBefore } from "../../statement/release.ts";
import type { Severity } from "../compare/difference.ts";
import { declares, describesServer, isSecured, named, type Rule, ruleAt } from "./rule.ts";

const GUIDE = "https://simplifier.net/guide/nhsdigital";
const EXTENSIONS = "https://fhir.nhs.uk/StructureDefinition/Extension-NHSDigital-";
const API_DEFINITION = `${EXTENSIONS}CapabilityStatement-Package`;
/** In this one, a package is an `implementationGuide`. */
const FORMER_API_DEFINITION = `${EXTENSIONS}APIDefinition`;

export const NHS_DIGITAL_RULES: readonly Rule[] = [
  ruleAt("nhs-kind", "ERROR", "kind", ({ kind, subsetted }) => {
    if (kind === "instance" || (subsetted && !kind)) return undefined;
    return `The kind is ${kind ? quoted(kind) : "missing"}. NHS Digital needs instance.`;
  }),

  ruleAt("nhs-fhir-version", "ERROR", "fhirVersion", ({ fhirVersion, subsetted }) => {
    if (fhirVersion === "4.0.1" || (subsetted && !fhirVersion)) return undefined;
    return `The FHIR version is ${fhirVersion ? quoted(fhirVersion) : "missing"}. NHS Digital needs 4.0.1.`;
  }),

  required("nhs-publisher", "publisher", ({ publisher }) => {
    return !publisher && "There is no publisher. Name the organisation that runs the API.";
  }),

  required("nhs-format", "format", ({ formats }) => {
    return formats.length === 0 && "No format is listed. Add application/fhir+json.";
  }),

  required("nhs-implementation-guide", "implementationGuide", (statement) => {
    const guides = statement.implementationGuides.map(({ value }) => value);
    return (
      !namesNhsGuide(statement) &&
      `The guide is not in implementationGuide, which has ${named(guides)}. Add ${GUIDE}.`
    );
  }),

  required("nhs-rest", "rest", ({ server }) => {
    return !server && "There is no rest entry. Add one with the mode server.";
  }),

  required("nhs-resource-profile", "rest.resource.profile", ({ server }) => {
    const types = (server?.resources ?? []).flatMap(({ type, baseProfile }) =>
      baseProfile ? [] : type,
    );
    return types.length > 0 && `There is no profile on ${named(types)}. Give every resource one.`;
  }),

  required("nhs-oauth-service", "rest.security.service", (statement) => {
    if (!isSecured(statement) || declares(statement, "security:oauth")) return undefined;
    const services = statement.server?.security?.services.map(({ value }) => value) ?? [];
    return `The security services are ${named(services)}. Add OAuth.`;
  }),

  required(
    "nhs-oauth-uris",
    "rest.security.extension",
    (statement) => {
      const own = statement.smartExtensions;
      if (!isSecured(statement) || own?.tokenEndpoint || own?.authorizationEndpoint)
        return undefined;
      return "The server is secured, but its statement gives no OAuth endpoints. Add the oauth-uris extension, with authorize and token.";
    },
    "WARNING",
  ),

  required("nhs-supported-message", "messaging.supportedMessage", ({ messaging, messages }) => {
    if (!messaging || messages.length > 0) return undefined;
    return "There is messaging with no supportedMessage. List each MessageDefinition.";
  }),

  required("nhs-api-definition", "extension", (statement) => {
    return (
      !apiDefinitionOf(statement) &&
      `There is no API definition. Add the extension ${API_DEFINITION}.`
    );
  }),

  required("nhs-open-api", "extension.openApi", (statement) => {
    const entries = apiDefinitionOf(statement)?.filter(({ url }) => url === "openApi");
    if (entries?.length === 0)
      return "The API definition has no openApi. Add one, with a documentation link.";
    const lacksLink = entries?.some((entry) => !valueIn(entry, "documentation"));
    return lacksLink && "An openApi of the API definition has no documentation. Add the link.";
  }),

  required("nhs-packages", "extension.FHIRPackage", (statement) => {
    const packages = apiDefinitionOf(statement)?.filter(
      ({ url }) => url === "FHIRPackage" || url === "implementationGuide",
    );
    if (packages?.length === 0) {
      return "The API definition has no FHIRPackage. Add one for each package, with its name and version.";
    }
    // NHS England's own statements leave the version of a FHIRPackage open.
    const incomplete = (packages ?? [])
      .filter(
        (entry) =>
          !valueIn(entry, "name") || (entry.url !== "FHIRPackage" && !valueIn(entry, "version")),
      )
      .map((entry) => valueIn(entry, "name") ?? "one with no name");
    return (
      incomplete.length > 0 &&
      `Packages lack a name or a version: ${named(incomplete)}. Give each both.`
    );
  }),
];

/** To exchange the NHS's messages or documents is no claim to be one of its APIs. */
export function isNhsApi(statement: Statement, shape: Shape, knowledge: Knowledge): boolean {
  if (namesNhsGuide(statement)) return true;
  // The guide had editions before R4 under the same URLs, and these rules are not for those.
  if (isBefore(statement, "R4")) return false;
  const use = detectGuides(shape, knowledge).find(({ id }) => id === "nhs-digital");
  const exchanged = new Set(use && exchangedUrlsOf(shape));
  return use?.evidence.some((url) => !exchanged.has(url)) ?? false;
}

/** The guide has no canonical URL, so statements also name one of its pages. */
function namesNhsGuide({ implementationGuides }: Statement): boolean {
  return implementationGuides.some(({ value }) =>
    `${comparable(value)}/`.startsWith(`${comparable(GUIDE)}/`),
  );
}

/** A rule on something that a server's statement must have, unless it is a subset. */
function required(
  id: string,
  path: string,
  check: (statement: Statement) => string | false | undefined,
  severity: Severity = "ERROR",
): Rule {
  return ruleAt(
    id,
    severity,
    path,
    (statement) => describesServer(statement) && !statement.subsetted && check(statement),
  );
}

/** The parts of the API definition, which may be spread over several extensions. */
function apiDefinitionOf({ extensions }: Statement): Extension[] | undefined {
  const definitions = extensions.filter(
    ({ url }) => url === API_DEFINITION || url === FORMER_API_DEFINITION,
  );
  return definitions.length > 0 ? definitions.flatMap((each) => each.extensions) : undefined;
}

function valueIn({ extensions }: Extension, name: string): string | undefined {
  return extensions.find(({ url }) => url === name)?.value;
}
