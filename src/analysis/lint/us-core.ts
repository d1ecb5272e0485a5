/** The least that US Core asks of a server. Its requirement statement has the rest. */

import { verdictOf } from "../../capability/answer.ts";
import { baseProfilesOf, canonicalsOf } from "../../capability/declared/canonicals.ts";
import { comparable } from "../../capability/guides.ts";
import { memoWithKnowledge } from "../../capability/memo.ts";
import { parseCapability } from "../../capability/parse.ts";
import type { Shape, Statement } from "../../statement/model.ts";
import { describesServer, describesWholeServer, named, type Rule, ruleAt } from "./rule.ts";

const SERVER = "http://hl7.org/fhir/us/core/CapabilityStatement/us-core-server";
const PROFILES = "http://hl7.org/fhir/us/core/StructureDefinition/";
const PATIENT = `${PROFILES}us-core-patient`;

export const US_CORE_RULES: readonly Rule[] = [
  ruleAt("us-core-fhir-version", "ERROR", "fhirVersion", ({ release, fhirVersion, subsetted }) => {
    if (release === "R4" || (subsetted && !fhirVersion)) return undefined;
    return `The FHIR version is ${named(fhirVersion ? [fhirVersion] : [])}. US Core needs R4 (4.0.1).`;
  }),

  ruleAt("us-core-json", "ERROR", "format", (statement, { shape }) => {
    if (verdictOf(shape, parseCapability("format:json")) !== "NO") return undefined;
    return `The formats are ${named(statement.formats.map(({ value }) => value))}. US Core needs JSON: add application/fhir+json.`;
  }),

  ruleAt(
    "us-core-patient",
    "ERROR",
    "rest.resource.supportedProfile",
    (statement, { shape, knowledge }) => {
      if (!describesWholeServer(statement) || usCoreProfiles(shape, knowledge).includes(PATIENT))
        return undefined;
      return `The US Core Patient profile is not listed. Add ${PATIENT} to the supportedProfile of Patient.`;
    },
  ),

  ruleAt(
    "us-core-second-profile",
    "ERROR",
    "rest.resource.supportedProfile",
    (statement, { shape, knowledge }) => {
      if (!describesWholeServer(statement)) return undefined;
      if (usCoreProfiles(shape, knowledge).some((url) => url !== PATIENT)) return undefined;
      return "No US Core profile is listed for a resource other than Patient. Add at least one to a supportedProfile.";
    },
  ),

  ruleAt("us-core-instantiates", "WARNING", "instantiates", (statement) => {
    if (!describesServer(statement) || statement.subsetted || namesUsCoreServer(statement))
      return undefined;
    return `The server statement is not in instantiates, which has ${named(statement.instantiates.map(({ value }) => value))}. Add ${SERVER}.`;
  }),
];

/** US Core lets a server use its profiles alone. Only this claims the rest. */
export function namesUsCoreServer({ instantiates }: Statement): boolean {
  return instantiates.some(({ value }) => comparable(value) === comparable(SERVER));
}

/** Those that it lists, and those that its profiles derive from. */
const usCoreProfiles = memoWithKnowledge((shape: Shape, knowledge): string[] =>
  [...canonicalsOf(shape, "PROFILE").keys(), ...baseProfilesOf(shape, knowledge).keys()].filter(
    (url) => url.startsWith(PROFILES),
  ),
);
