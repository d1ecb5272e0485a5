import { interactionCode, securityCode } from "../../capability/codes.ts";
import { CODES } from "../../statement/codes.ts";
import { distinctMarked } from "../../statement/merge.ts";
import type {
  Marked,
  Resource,
  Rest,
  SearchCombination,
  SearchParam,
  Security,
  SmartConfiguration,
} from "../../statement/model.ts";
import { REQUIRED_PARAMS_URL } from "../../statement/vendor-extensions.ts";
import { mapInSteps, type Steps } from "../steps.ts";
import {
  CORE,
  canonicals,
  type Element,
  expectationOf,
  oneOf,
  primitive,
  primitives,
  required,
  uri,
} from "./elements.ts";
import {
  PARAM_TYPES,
  REFERENCE_POLICIES,
  RENAMED_PARAM_TYPES,
  SECURITY_SERVICES,
} from "./r4-codes.ts";

const SMART = "http://fhir-registry.smarthealthit.org/StructureDefinition/";
const SERVICE_SYSTEM = "http://terminology.hl7.org/CodeSystem/restful-security-service";
/** Codes of the capability language that R4 has as flags, or not at all. */
const NO_INTERACTION = /^(?:validate|conditional-.*|update-create|read-history|versioned-update)$/;

export function* writeRest(mode: string, rest: Rest, smart?: SmartConfiguration): Steps<Element> {
  const resource: Element[] = [];
  for (const each of rest.resources) {
    resource.push(yield* writeResource(each));
    yield;
  }
  return {
    extension: expectationOf(rest),
    mode,
    documentation: rest.documentation,
    security: writeSecurity(rest.security, smart),
    resource,
    ...(yield* writeActions(rest, "system")),
    ...canonicals(
      "compartment",
      distinctMarked([
        ...rest.compartments.map((value) => ({ value })),
        ...(rest.markedCompartments ?? []),
      ]),
    ),
  };
}

function* writeResource(resource: Resource): Steps<Element> {
  const flagOf = (code: string) => resource.flags.find(({ value }) => value === code);
  const flag = (key: string, code: string) => primitive(key, flagOf(code) && true, flagOf(code));
  const degree = (key: "conditionalRead" | "conditionalDelete", code: string, least: string) =>
    primitive(key, oneOf(resource[key], CODES[key]) ?? (flagOf(code) && least), flagOf(code));
  const versioning = oneOf(resource.versioning, CODES.versioning);
  return {
    extension: [
      ...expectationOf(resource),
      ...resource.searchCombinations.map(writeCombination),
      ...complex(
        REQUIRED_PARAMS_URL,
        (resource.requiredSearchParams ?? []).map((names) => ({
          url: "requiredAnySearchParams",
          valueString: names.join(", "),
        })),
      ),
    ],
    type: resource.type,
    ...primitive("profile", uri(resource.baseProfile?.value), resource.baseProfile),
    ...canonicals("supportedProfile", resource.supportedProfiles),
    documentation: resource.documentation,
    ...primitive("versioning", versioning, { expectation: resource.versioningExpectation }),
    ...flag("readHistory", "read-history"),
    ...(resource.readsOnlyCurrentVersion && !flagOf("read-history") && { readHistory: false }),
    ...flag("updateCreate", "update-create"),
    ...flag("conditionalCreate", "conditional-create"),
    ...degree("conditionalRead", "conditional-read", "modified-since"),
    ...flag("conditionalUpdate", "conditional-update"),
    ...degree("conditionalDelete", "conditional-delete", "single"),
    ...primitives(
      "referencePolicy",
      recoded(resource.referencePolicies, (code) => oneOf(code, REFERENCE_POLICIES)),
    ),
    ...primitives("searchInclude", resource.searchIncludes),
    ...primitives("searchRevInclude", resource.searchRevIncludes),
    ...(yield* writeActions(resource, "type")),
  };
}

/** Each code in another spelling, without those that have none. */
export function recoded(
  items: readonly Marked[],
  spell: (code: string) => string | undefined,
): readonly Marked[] {
  return distinctMarked(
    items.flatMap((item) => {
      const value = spell(item.value);
      return value === undefined ? [] : { ...item, value };
    }),
  );
}

function* writeActions(owner: Resource | Rest, level: "type" | "system"): Steps<Element> {
  return {
    interaction: recoded(owner.interactions, (code) => interactionCode(code, level))
      .filter(({ value }) => !NO_INTERACTION.test(value))
      .map((each) => ({
        extension: expectationOf(each),
        code: each.value,
        documentation: each.documentation,
      })),
    searchParam: yield* mapInSteps(owner.searchParams, writeSearchParam),
    operation: yield* mapInSteps(owner.operations, (operation) => ({
      extension: expectationOf(operation),
      name: operation.name,
      ...required("definition", uri(operation.definition)),
      documentation: operation.documentation,
    })),
  };
}

function writeSearchParam(param: SearchParam): Element {
  const use = Object.entries({
    "allow-standalone": param.allowStandalone,
    "allow-include": param.allowInclude,
    "allow-revinclude": param.allowRevinclude,
  }).flatMap(([url, valueBoolean]) => (valueBoolean === undefined ? [] : { url, valueBoolean }));
  const isIncluded = !param.type && (param.allowInclude || param.allowRevinclude);
  return {
    extension: [
      ...expectationOf(param),
      ...complex(`${CORE}capabilitystatement-search-parameter-use`, use),
    ],
    name: param.name,
    definition: uri(param.definition),
    type:
      oneOf(param.type, PARAM_TYPES) ??
      RENAMED_PARAM_TYPES.get(param.type) ??
      (isIncluded ? "reference" : "special"),
    documentation: param.documentation,
  };
}

function writeCombination(combination: SearchCombination): Element {
  const members = (url: "required" | "optional") =>
    combination[url].map((valueString) => ({ url, valueString }));
  return {
    extension: [...expectationOf(combination), ...members("required"), ...members("optional")],
    url: `${CORE}capabilitystatement-search-parameter-combination`,
  };
}

function writeSecurity(security: Security | undefined, smart?: SmartConfiguration): Element {
  const listed = security?.services ?? [];
  const services = recoded(
    smart ? [...listed, { value: "SMART-on-FHIR" }] : listed,
    (code) => oneOf(securityCode(code), SECURITY_SERVICES) ?? code,
  );
  return {
    extension: [...expectationOf(security), ...(smart ? writeSmart(smart) : [])],
    cors: security?.cors,
    service: services.map(({ value, expectation }) => ({
      extension: expectationOf({ expectation }),
      ...(SECURITY_SERVICES.includes(value)
        ? { coding: [{ system: SERVICE_SYSTEM, code: value }] }
        : { text: value }),
    })),
    description: security?.description,
  };
}

function writeSmart(smart: SmartConfiguration): Element[] {
  const endpoints = Object.entries({
    authorize: smart.authorizationEndpoint,
    token: smart.tokenEndpoint,
    register: smart.registrationEndpoint,
    manage: smart.managementEndpoint,
    introspect: smart.introspectionEndpoint,
    revoke: smart.revocationEndpoint,
  }).flatMap(([url, endpoint]) => (endpoint ? { url, valueUri: uri(endpoint) } : []));
  return [
    ...complex(`${SMART}oauth-uris`, endpoints),
    ...(smart.capabilities ?? []).map((valueCode) => ({ url: `${SMART}capabilities`, valueCode })),
  ];
}

function complex(url: string, extension: readonly Element[]): Element[] {
  return extension.length > 0 ? [{ extension, url }] : [];
}
