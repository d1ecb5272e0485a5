import { quoted } from "./errors.ts";
import { forgive, forgiveMissing, type Reader, readText } from "./reader.ts";

/** The codes that each field has in any release. */
export const CODES = {
  status: ["draft", "active", "retired", "unknown"],
  kind: ["instance", "capability", "requirements"],
  versioning: ["no-version", "versioned", "versioned-update"],
  conditionalRead: ["not-supported", "modified-since", "not-match", "full-support"],
  conditionalDelete: ["not-supported", "single", "multiple"],
  messageMode: ["sender", "receiver"],
  documentMode: ["producer", "consumer"],
  searchParamType: [
    ...["token", "reference", "string", "date", "number", "quantity", "uri", "composite"],
    ...["special", "resource", "integer", "text", "qtoken"],
  ],
};

/** A code that is off only by case or separators is mended. Any other is kept as written. */
export function readCode(
  reader: Reader,
  value: unknown,
  key: string,
  codes: readonly string[],
): string | undefined {
  const written = readText(reader, value, key);
  if (written === undefined || codes.includes(written)) return written;
  const meant = codes.find((code) => lettersOf(code) === lettersOf(written));
  if (meant) forgive(reader, "misspelt-code", key, `Found ${quoted(written)}. Write ${meant}.`);
  else {
    const message = `FHIR has no code ${quoted(written)} here. Use one such as ${codes[0]}.`;
    forgive(reader, "unknown-code", key, message);
  }
  return meant ?? written;
}

export function readRequiredCode(
  reader: Reader,
  value: unknown,
  key: string,
  codes: readonly string[],
): string | undefined {
  return readCode(reader, value, key, codes) ?? forgiveMissing(reader, key);
}

function lettersOf(code: string): string {
  return code
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s._-]/g, "");
}
