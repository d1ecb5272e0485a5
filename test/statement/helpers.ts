import { readFileSync } from "node:fs";
import { DocumentError } from "../../src/statement/errors.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { statement } from "../support/statements.ts";

export const HL7 = "http://hl7.org/fhir/StructureDefinition";
export const OAUTH_URIS = "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris";

/** One small statement, written out in each format. */
export const clinic = (format) =>
  readFileSync(new URL(`fixtures/clinic.${format}`, import.meta.url), "utf8");

export const values = (list) => list.map(({ value }) => value);
export const faultsOf = ({ forgiven }) => forgiven.map(({ rule, path }) => `${rule} ${path}`);

/** A raw statement with these fields at the top, on its server side, or on its one resource. */
export const withTop = (fields) => statement(undefined, fields);
export const withRest = (fields) => statement(undefined, { rest: fields });
export const withPatient = (fields) => statement([{ type: "Patient", ...fields }]);

export const patientOf = (fields) => parseStatement(withPatient(fields)).server.resources[0];

export function errorOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof DocumentError) return error;
    throw error;
  }
  throw new Error("The document was accepted");
}
