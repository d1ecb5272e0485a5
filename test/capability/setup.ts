import { answer, verdictOf } from "../../src/capability/answer.ts";
import { capabilitiesOf } from "../../src/capability/list.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { statement } from "../support/statements.ts";

const CORE = "http://hl7.org/fhir/StructureDefinition";
const SMART = "http://fhir-registry.smarthealthit.org/StructureDefinition";

export const server = (resources, options) => parseStatement(statement(resources, options));

export const ask = (shape, text, knowledge) =>
  answer(shape, parseCapability(text, knowledge), knowledge);

/** What a statement prints, of one kind or of all. */
export const printed = (shape, kind, knowledge) =>
  capabilitiesOf(shape, knowledge)
    .filter((each) => !kind || each.kind === kind)
    .map(({ capability }) => capability);

/** Rows of `[expression, verdict]` from `{ YES: [expression] }`. */
export const rows = (byVerdict) =>
  Object.entries(byVerdict).flatMap(([verdict, texts]) => texts.map((text) => [text, verdict]));

/** The printed capabilities that do not parse back to themselves and answer YES. */
export function brokenCapabilities(shape) {
  return capabilitiesOf(shape).flatMap(({ capability, kind, resource }) => {
    try {
      const question = parseCapability(capability);
      const [part, ...more] = question.parts;
      const same = question.text === capability && part.kind === kind && part.resource === resource;
      const { verdict, reason } = answer(shape, question);
      const holds = verdict === "YES" && verdictOf(shape, question) === "YES" && reason !== "";
      return same && holds && more.length === 0 ? [] : [{ capability, question, verdict, reason }];
    } catch (error) {
      return [{ capability, error: error.message }];
    }
  });
}

export const combination = (required, optional = []) => ({
  url: `${CORE}/capabilitystatement-search-parameter-combination`,
  extension: [
    ...required.map((valueString) => ({ url: "required", valueString })),
    ...optional.map((valueString) => ({ url: "optional", valueString })),
  ],
});

/** `parameterUse({ standalone: false })` gives `allow-standalone` false. */
export const parameterUse = (allowed) => ({
  url: `${CORE}/capabilitystatement-search-parameter-use`,
  extension: Object.entries(allowed).map(([use, valueBoolean]) => ({
    url: `allow-${use}`,
    valueBoolean,
  })),
});

export const oauthUris = {
  url: `${SMART}/oauth-uris`,
  extension: [{ url: "token", valueUri: "https://auth.example.org/token" }],
};

export const smartCapability = (valueCode) => ({ url: `${SMART}/capabilities`, valueCode });
