/** The usual spellings of codes, each brought to one. Statements and questions both pass here. */

import { canonicalType } from "./resource-types.ts";

export const TYPE_INTERACTIONS: readonly string[] = [
  "read",
  "vread",
  "search-type",
  "create",
  "update",
  "patch",
  "delete",
  "history-instance",
  "history-type",
  "validate",
  "conditional-create",
  "conditional-read",
  "conditional-update",
  "conditional-patch",
  "conditional-delete",
  "update-create",
  "read-history",
  "versioned-update",
];

/**
 * How far a resource goes in conditional reads and deletes, in versioning, and with references.
 * They are asked like interactions, and are left out of a statement's list of capabilities.
 */
export const DEGREES: readonly string[] = [
  "conditional-read-modified-since",
  "conditional-read-not-match",
  "conditional-delete-multiple",
  "versioned",
  ...["literal", "logical", "resolves", "enforced", "local"].map((code) => `reference-${code}`),
];

/** What `POST /` needs: only its body says which of the two it is. */
export const TRANSACTION_OR_BATCH = "transaction-or-batch";

export const SYSTEM_INTERACTIONS: readonly string[] = [
  "transaction",
  "batch",
  "search-system",
  "history-system",
];

/** Undefined for a code that FHIR does not have at that level. */
export function interactionCode(text: string, level: "type" | "system"): string | undefined {
  const code = text.toLowerCase();
  if (code === "search") return `search-${level}`;
  if (code === "history" && level === "system") return "history-system";
  return (level === "type" ? TYPE_INTERACTIONS : SYSTEM_INTERACTIONS).find(
    (known) => known === code,
  );
}

const FORMATS: readonly (readonly [string, RegExp])[] = [
  ["json", /^(?:(?:application|text)\/)?(?:fhir\+json|json\+fhir|json)$/],
  ["xml", /^(?:(?:application|text)\/)?(?:fhir\+xml|xml\+fhir|xml)$/],
  ["ttl", /^(?:(?:application|text)\/)?(?:fhir\+|x-)?(?:turtle|ttl)(?:\+fhir)?$/],
  ["ndjson", /^(?:application\/)?(?:fhir\+|x-)?ndjson$/],
  ["json-patch", /^(?:application\/)?json-?patch(?:\+json)?$/],
  ["xml-patch", /^(?:application\/)?xml-?patch(?:\+xml)?$/],
  // `html/json` is a web page that shows JSON, which is of no use to a JSON client.
  ["html", /^(?:text\/html|html\/.*)$/],
];

export function formatCode(text: string): string {
  const mediaType = (text.split(";")[0] ?? "").trim().toLowerCase();
  return FORMATS.find(([, spelling]) => spelling.test(mediaType))?.[0] ?? mediaType;
}

/** In `patchFormat`, FHIR's own media types mean FHIRPath Patch. */
export function patchFormatCode(text: string): string {
  const code = formatCode(text);
  if (!code || isPatchFormat(code)) return code;
  return ["json", "xml", "ttl"].includes(code) ? `${FHIRPATH_PATCH}+${code}` : `patch+${code}`;
}

export const FHIRPATH_PATCH = "fhirpath-patch";

/** Whether a format's code is one for `patchFormat`, and so not for `format`. */
export const isPatchFormat = (code: string): boolean => code.includes("patch");

/** The type in the name of a compartment, however a statement writes its URL. */
export function compartmentType(url: string): string {
  const words = url.replace(/\|.*|\.html$/s, "").split(/[/#-]/);
  return canonicalType(words.at(-1) ?? "");
}

export function securityCode(text: string): string {
  const code = text.toLowerCase();
  if (/^smart(?:[ _-]?on[ _-]?fhir)?$/.test(code)) return "smart-on-fhir";
  return /^oauth(?:[ _-]?2(?:\.0)?)?$/.test(code) ? "oauth" : code;
}

const FREE_PARAMS = new Set(["_count", "_format", "_pretty"]);
const RESULT_PARAM =
  /^_(?:sort|elements|summary|total|contained|containedType|score|maxresults|graph|at|include|revinclude)(?::|$)/;

/** A parameter that a request may use without any declaration. */
export const isFreeParam = (name: string): boolean => FREE_PARAMS.has(name);

/** A parameter that controls the results. Statements seldom list these. */
export const isResultParam = (name: string): boolean => RESULT_PARAM.test(name);

/** A parameter's name without its chain or modifier. */
export function firstParam(name: string): string {
  return name.replace(/(?<=.)[.:].*/s, "");
}

/** Of these names, the ones that select resources: sorted and distinct. */
export function selectingParams(names: Iterable<string>): string[] {
  return [...new Set(names)]
    .filter((name) => name && !isFreeParam(name) && !isResultParam(name))
    .sort();
}

/** `URL|version`, in its two parts. */
export function splitCanonical(text: string): { url: string; version?: string } {
  const bar = text.indexOf("|");
  if (bar < 0) return { url: text };
  const [url, version] = [text.slice(0, bar), text.slice(bar + 1)];
  return version ? { url, version } : { url };
}
