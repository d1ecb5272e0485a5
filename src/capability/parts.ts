/**
 * The one place where each form is spelt. These take values as a statement writes them, so they
 * also turn an element of a requirement statement into the part to ask a server about.
 * A `resource` of undefined means the system.
 */

import {
  formatCode,
  interactionCode,
  patchFormatCode,
  securityCode,
  selectingParams,
  splitCanonical,
} from "./codes.ts";
import { decode, escapeName, escapeType, escapeUrl } from "./escape.ts";
import type {
  CanonicalPart,
  CodePart,
  CombinationPart,
  CompartmentPart,
  GuidePart,
  Include,
  IncludeDirection,
  IncludePart,
  InteractionPart,
  OperationPart,
  Part,
  Question,
  ResourcePart,
  SearchFeature,
  SearchFeaturePart,
  SearchParamPart,
} from "./expression.ts";
import { readOperationName, SYSTEM } from "./known-operations.ts";
import { canonicalType, standardType } from "./resource-types.ts";

export function resourcePart(type: string): ResourcePart {
  // A list of capabilities asks for this very often, and no standard type needs escaping.
  const standard = standardType(type);
  return { kind: "RESOURCE", text: standard ?? escapeType(type), resource: standard ?? type };
}

/** For flags and degrees too. Any other code keeps its spelling, and does not parse back. */
export function interactionPart(resource: string | undefined, written: string): InteractionPart {
  const code = interactionCode(written, resource === undefined ? "system" : "type") ?? written;
  return { kind: "INTERACTION", ...on(resource, `.${escapeName(code)}`), code };
}

export function searchParamPart(resource: string | undefined, name: string): SearchParamPart {
  return { kind: "SEARCH_PARAM", ...on(resource, `?${escapeName(name)}`), name };
}

/** Parameters used together. One alone is a plain parameter; none that selects is nothing. */
export function combinationPart(
  resource: string | undefined,
  params: Iterable<string>,
): CombinationPart | SearchParamPart | undefined {
  const names = selectingParams(params);
  const [first, second] = names;
  if (first === undefined) return undefined;
  if (second === undefined) return searchParamPart(resource, first);
  return {
    kind: "SEARCH_COMBINATION",
    ...on(resource, `?${names.map(escapeName).join("&")}`),
    names,
  };
}

/** Undefined when the value names no parameter. */
export function includePart(
  resource: string | undefined,
  direction: IncludeDirection,
  value: string | Include,
  iterate = false,
): IncludePart | undefined {
  const include = typeof value === "string" ? readInclude(resource, direction, value) : value;
  if (!include) return undefined;
  const spelt = [include.source, include.param, include.target].filter(Boolean).join(":");
  const query = `?${direction}${iterate ? ":iterate" : ""}=${escapeName(spelt)}`;
  return { kind: "INCLUDE", ...on(resource, query), direction, iterate, ...include };
}

/** Reads `Type:param`, `Type.param`, `Type:param:Target`, `Type:*`, `*` and a bare name. */
export function readInclude(
  resource: string | undefined,
  direction: IncludeDirection,
  value: string,
): Include | undefined {
  const [, source, param, target] = /^([^:.]+)[:.]([^:]+)(?::(.*))?$/s.exec(value) ?? [];
  if (source && param) {
    return {
      source: canonicalType(source),
      param,
      ...(target && { target: canonicalType(target) }),
    };
  }
  if (!/^[^:.]+$/.test(value)) return undefined;
  if (value === "*") return { param: "*" };
  const isType = standardType(value) === value;
  if (direction === "_revinclude") return isType ? { source: value, param: "*" } : { param: value };
  const name = isType ? value.toLowerCase() : value;
  if (resource === undefined || /[:.]/.test(resource)) return { param: name };
  return { source: canonicalType(resource), param: name };
}

export function searchFeaturePart(feature: SearchFeature): SearchFeaturePart {
  return { kind: "SEARCH_FEATURE", text: `search:${feature}`, feature };
}

export function compartmentPart(type: string): CompartmentPart {
  const { text, resource: compartment } = resourcePart(type);
  return {
    kind: "SEARCH_FEATURE",
    text: `search:compartment:${text}`,
    feature: "compartment",
    compartment,
  };
}

/** A name such as `patient-export` brings its own type. For one listed under `rest`, see `operationParts`. */
export function operationPart(resource: string | undefined, written: string): OperationPart {
  const { name, type = resource } = readOperationName(written);
  return { kind: "OPERATION", ...on(type, `/$${escapeName(name)}`), name, anywhere: false };
}

export function anywhereOperationPart(written: string): OperationPart {
  const { name, type } = readOperationName(written);
  if (type) return operationPart(type, name);
  return { kind: "OPERATION", text: `$${escapeName(name)}`, name, anywhere: true };
}

/** From `URL` or `URL|version`. A URL is the same whether or not it comes percent-encoded. */
export function canonicalPart(kind: CanonicalPart["kind"], canonical: string): CanonicalPart {
  const written = splitCanonical(canonical);
  const url = decode(written.url);
  const version = written.version && decode(written.version);
  return { kind, ...versioned(`${kind.toLowerCase()}:${escapeUrl(url)}`, version), url };
}

export function sentMessagePart(canonical: string): CanonicalPart {
  const part = canonicalPart("MESSAGE", canonical);
  return { ...part, text: part.text.replace(":", "-sent:"), sent: true };
}

export function guidePart(id: string, version?: string): GuidePart {
  return { kind: "GUIDE", ...versioned(`guide:${escapeUrl(id)}`, version), id };
}

export const formatPart = (format: string): CodePart => codePart("FORMAT", formatCode(format));
export const patchFormatPart = (format: string): CodePart =>
  codePart("FORMAT", patchFormatCode(format));
export const securityPart = (service: string): CodePart =>
  codePart("SECURITY", securityCode(service));
export const smartPart = (capability: string): CodePart =>
  codePart("SMART", capability.toLowerCase());
export const fhirPart = (releaseOrVersion: string): CodePart => codePart("FHIR", releaseOrVersion);

function codePart(kind: CodePart["kind"], code: string): CodePart {
  return { kind, text: `${kind.toLowerCase()}:${escapeUrl(code)}`, code };
}

function versioned(text: string, version: string | undefined): { text: string; version?: string } {
  return version ? { text: `${text}|${escapeUrl(version)}`, version } : { text };
}

function on(type: string | undefined, suffix: string): { text: string; resource?: string } {
  if (type === undefined) return { text: SYSTEM + suffix };
  const { text, resource } = resourcePart(type);
  return { text: text + suffix, resource };
}

/** The question that asks for this part alone. */
export function questionOf(part: Part): Question {
  return { text: part.text, parts: [part] };
}
