import { RELEASES } from "../../statement/release.ts";
import { splitCanonical } from "../codes.ts";
import { decode } from "../escape.ts";
import { type CodePart, type Part, SEARCH_FEATURES } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { daVinciGuide } from "../known-guides.ts";
import { nearest } from "../near.ts";
import {
  canonicalPart,
  compartmentPart,
  fhirPart,
  formatPart,
  guidePart,
  searchFeaturePart,
  securityPart,
  sentMessagePart,
  smartPart,
} from "../parts.ts";
import { malformed, parseType } from "./words.ts";

interface Form {
  readonly example: string;
  /** Undefined when the value is empty. */
  parse(value: string, knowledge: Knowledge): Part | undefined;
}

const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries({
    fhir: { example: "fhir:R4", parse: parseFhir },
    format: { example: "format:json", parse: code(formatPart) },
    security: { example: "security:smart-on-fhir", parse: code(securityPart) },
    smart: { example: "smart:launch-ehr", parse: code(smartPart) },
    guide: { example: "guide:us-core", parse: parseGuide },
    search: { example: "search:include", parse: parseSearchFeature },
    profile: {
      example: "profile:http://example.org/StructureDefinition/a",
      parse: canonical("PROFILE"),
    },
    message: {
      example: "message:http://example.org/MessageDefinition/a",
      parse: canonical("MESSAGE"),
    },
    "message-sent": {
      example: "message-sent:http://example.org/MessageDefinition/a",
      parse: (value: string) => (splitCanonical(value).url ? sentMessagePart(value) : undefined),
    },
    document: {
      example: "document:http://example.org/StructureDefinition/a",
      parse: canonical("DOCUMENT"),
    },
  }),
);

const RELEASE_ALIASES = new Map([
  ["R2", "DSTU2"],
  ["R3", "STU3"],
  ["DSTU3", "STU3"],
]);

/** The forms spelt `prefix:value`. */
export function parsePrefixed(prefix: string, value: string, knowledge: Knowledge): Part {
  const form = FORMS.get(prefix.toLowerCase());
  if (!form) {
    const known = [...FORMS.keys()];
    const example = FORMS.get(nearest(prefix, known) ?? "")?.example ?? "guide:us-core";
    throw malformed(`Unknown prefix. The prefixes are ${known.join(", ")}`, example);
  }
  const part = form.parse(value, knowledge);
  if (!part) throw malformed(`Expected a value after ${prefix.toLowerCase()}:`, form.example);
  return part;
}

function code(spell: (code: string) => CodePart): Form["parse"] {
  return (value) => {
    const part = spell(decode(value));
    return part.code ? part : undefined;
  };
}

function canonical(kind: "PROFILE" | "MESSAGE" | "DOCUMENT"): Form["parse"] {
  return (value) => {
    const part = canonicalPart(kind, value);
    return part.url ? part : undefined;
  };
}

function parseFhir(value: string): Part {
  const upper = value.toUpperCase();
  const release = RELEASE_ALIASES.get(upper) ?? RELEASES.find((known) => known === upper);
  if (release) return fhirPart(release);
  if (/^\d+(?:\.\d+)*(?:-[a-z0-9.-]+)?$/i.test(value)) return fhirPart(value.toLowerCase());
  throw malformed(
    `Expected a FHIR version or one of ${RELEASES.join(", ")}`,
    "fhir:R4 or fhir:4.0.1",
  );
}

function parseGuide(value: string, knowledge: Knowledge): Part {
  const { url, version } = splitCanonical(value);
  const id = decode(url).toLowerCase();
  const guide = knowledge.guides.find((known) => known.id.toLowerCase() === id) ?? daVinciGuide(id);
  if (guide) return guidePart(guide.id, version && decode(version));
  const ids = knowledge.guides.map((known) => known.id).sort();
  throw malformed(
    `Unknown guide${quoted(id)}. The guides are ${ids.join(", ")} and any other davinci-*`,
    guidePart(nearest(id, ids) ?? "us-core").text,
  );
}

function parseSearchFeature(value: string): Part {
  const compartment = /^compartment:(.*)$/is.exec(value)?.[1];
  if (compartment) return compartmentPart(parseType(compartment));
  const feature = SEARCH_FEATURES.find((known) => known === value.toLowerCase());
  if (feature) return searchFeaturePart(feature);
  throw malformed(
    `Unknown search feature. The features are ${SEARCH_FEATURES.join(", ")}`,
    `search:${nearest(value, SEARCH_FEATURES) ?? "include"}`,
  );
}

/** Only a plain word is repeated. */
function quoted(word: string): string {
  return /^[a-z-]{1,40}$/.test(word) ? ` "${word}"` : "";
}
