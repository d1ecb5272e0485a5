/** Faults of a statement as a whole. */

import { hasGuessedEncoding } from "./document.ts";
import { quoted } from "./errors.ts";
import type { Statement } from "./model.ts";
import { forgive, forgiveMissing, REFERENCE_FOR_CANONICAL, type Reader } from "./reader.ts";
import { isFrom } from "./release.ts";
import { xmlOriginOf } from "./xml.ts";

const FHIR_DATE = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d.*)?)?)?$/;

export function forgiveSerialisation(reader: Reader, tree: object, resourceType: string): void {
  if (hasGuessedEncoding(tree)) {
    const message = "Bytes that are not UTF-8 were read as Windows-1252. Save it as UTF-8.";
    forgive(reader, "guessed-encoding", resourceType, message);
  }
  if (xmlOriginOf(tree)?.hasFhirNamespace === false) {
    const message = 'The XML is not in FHIR\'s namespace. Add xmlns="http://hl7.org/fhir".';
    forgive(reader, "missing-namespace", resourceType, message);
  }
}

/** A list of resources is read without knowing the release, and before R4 a Reference is right. */
export function withFaultsOfRelease(statement: Statement): Statement {
  if (isFrom(statement, "R4")) return statement;
  const forgiven = statement.forgiven.filter(({ rule }) => rule !== REFERENCE_FOR_CANONICAL);
  return { ...statement, forgiven };
}

export function forgiveOmissions(reader: Reader, statement: Statement): void {
  const { release, fhirVersion, kind, date } = statement;
  // `kind` came with DSTU2's final version, and `status` was optional until STU3.
  const hasKind = release !== "DSTU1" && !fhirVersion?.startsWith("0.");
  const needsStatus = hasKind && release !== "DSTU2";
  if (needsStatus && !statement.status) forgiveMissing(reader, "status");
  if (hasKind && !kind) forgiveMissing(reader, "kind");
  if (!date) forgiveMissing(reader, "date");
  else if (!FHIR_DATE.test(date)) {
    forgive(reader, "invalid-date", "date", `Found ${quoted(date)}. Write it as YYYY-MM-DD.`);
  }
  if (!fhirVersion) forgiveMissing(reader, "fhirVersion");
  if (statement.formats.length === 0) forgiveMissing(reader, "format");
  if (!statement.software && kind !== "requirements") {
    const message = "No software is named. Add its name and version.";
    forgive(reader, "missing-software", "software", message);
  }
}
