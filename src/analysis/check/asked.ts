/** What each element of a requirement asks of a server, before any expectation is assumed. */

import { compartmentType, interactionCode, splitCanonical } from "../../capability/codes.ts";
import { degreesOf } from "../../capability/declared/resources.ts";
import type { Part } from "../../capability/expression.ts";
import { guideOf } from "../../capability/guides.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { groupBy } from "../../capability/memo.ts";
import { operationParts } from "../../capability/operations.ts";
import {
  canonicalPart,
  combinationPart,
  compartmentPart,
  formatPart,
  guidePart,
  includePart,
  interactionPart,
  patchFormatPart,
  resourcePart,
  searchParamPart,
  securityPart,
  sentMessagePart,
  smartPart,
} from "../../capability/parts.ts";
import { standardType } from "../../capability/resource-types.ts";
import type { Expected, Resource, Rest, Shape, Statement } from "../../statement/model.ts";
import { type Side, serverRole } from "./side.ts";
import { includeSpellings, paramSpellings } from "./spellings.ts";
import { forbids } from "./strength.ts";

/** What a requirement gives of a search, a parameter or an operation, besides its name. */
export interface Details {
  readonly type?: string;
  readonly definition?: string;
  /** Of a client's `search-type`: all the parameters that it searches the type by. */
  readonly params?: readonly string[];
}

/** Any one of several parts will do. `unmarked` is for an element that has no mark. */
export type Asked = readonly [
  anyOf: Part | readonly Part[] | undefined,
  mark: Expected,
  unmarked?: Unmarked,
  details?: Details,
];

/** MAY holds under any parent, and SHALL under one with no mark of its own. */
type Unmarked = "MAY" | "SHALL";

const CORE_PROFILE =
  /^https?:\/\/hl7\.org\/fhir\/(?:StructureDefinition|Profiles?)\/(\w+)(?:\||$)/i;

export function* askedAtTop(statement: Statement, side: Side, known: Knowledge): Iterable<Asked> {
  const { formats, patchFormats, implementationGuides, profiles, messages, documents } = statement;
  const unmarked = formats.flatMap((each) => (each.expectation ? [] : formatPart(each.value)));
  yield [[...new Map(unmarked.map((part) => [part.text, part])).values()], {}];
  for (const format of formats) if (format.expectation) yield [formatPart(format.value), format];
  for (const format of patchFormats) yield [patchFormatPart(format.value), format, "MAY"];
  for (const guide of implementationGuides) {
    const { url, version } = splitCanonical(guide.value);
    yield [guidePart(guideOf(url, known)?.id ?? url, version), guide, "MAY"];
  }
  for (const profile of profiles) {
    const type = typeDefinedBy(profile.value);
    yield [type ? resourcePart(type) : canonicalPart("PROFILE", profile.value), profile];
  }
  for (const message of messages) {
    const role = serverRole(message, side);
    if (role === "receives") yield [canonicalPart("MESSAGE", message.definition), message];
    if (role === "sends") yield [sentMessagePart(message.definition), message];
  }
  for (const document of documents) yield [canonicalPart("DOCUMENT", document.profile), document];
}

export function* askedOfSecurity({ security }: Rest, statement: Statement): Iterable<Asked> {
  for (const service of security?.services ?? []) yield [securityPart(service.value), service];
  if (security?.cors) yield [securityPart("cors"), security];
  for (const code of statement.smartExtensions?.capabilities ?? [])
    yield [smartPart(code), security ?? {}];
}

export function* askedOfSystem(shape: Shape, rest: Rest, knowledge: Knowledge): Iterable<Asked> {
  yield* askedOfOwner(shape, rest, undefined, knowledge);
  const marks = new Map(rest.markedCompartments?.map((each) => [each.value, each]));
  for (const url of rest.compartments)
    yield [compartmentPart(compartmentType(url)), marks.get(url) ?? {}];
}

/** All that is inside it, and not the type itself. */
export function* askedOfResource(
  shape: Shape,
  resource: Resource,
  { isClient }: Side,
  knowledge: Knowledge,
): Iterable<Asked> {
  const { type, baseProfile, supportedProfiles } = resource;
  for (const profile of baseProfile ? [baseProfile, ...supportedProfiles] : supportedProfiles) {
    if (typeDefinedBy(profile.value) !== type)
      yield [canonicalPart("PROFILE", profile.value), profile];
  }
  yield* askedOfOwner(
    shape,
    resource,
    type,
    knowledge,
    isClient ? paramsSentBy(shape, resource) : undefined,
  );
  for (const combination of resource.searchCombinations) {
    const { required, optional } = combination;
    yield [combinationPart(type, required), combination];
    for (const name of optional) yield [combinationPart(type, [...required, name]), {}, "MAY"];
  }
  for (const each of resource.searchIncludes)
    yield [includeSpellings(type, "_include", each.value), each];
  for (const each of resource.searchRevIncludes)
    yield [includeSpellings(type, "_revinclude", each.value), each];
}

/** What a resource and the system both have. */
function* askedOfOwner(
  shape: Shape,
  owner: Resource | Rest,
  type: string | undefined,
  knowledge: Knowledge,
  params?: readonly string[],
): Iterable<Asked> {
  for (const each of owner.interactions) {
    const code = interactionCode(each.value, type === undefined ? "system" : "type");
    const details = code === "search-type" && params ? { params } : undefined;
    if (code) yield [interactionPart(type, code), each, "SHALL", details];
  }
  if ("flags" in owner) yield* askedOfFlags(owner);
  for (const param of owner.searchParams) {
    const { name, chains = [], modifiers = [], type: paramType = "reference" } = param;
    if (type !== undefined && param.allowInclude && paramType === "reference")
      yield [includePart(type, "_include", `${type}:${name}`), param, "SHALL"];
    // One that is not for use alone is asked for through its combinations.
    if (param.allowStandalone === false) continue;
    const details = { type: param.type, definition: param.definition };
    yield [paramSpellings(type, name), param, "SHALL", details];
    for (const each of chains) yield [searchParamPart(type, `${name}.${each}`), param, "SHALL"];
    for (const each of modifiers) yield [searchParamPart(type, `${name}:${each}`), param, "SHALL"];
  }
  const byDefinition = groupBy(owner.operations, ({ definition }) => definition);
  for (const operation of owner.operations) {
    const { definition } = operation;
    // A definition that was copied from entry to entry tells none of them apart.
    const details = byDefinition.get(definition)?.length === 1 ? { definition } : undefined;
    for (const part of operationParts(shape, operation, type, knowledge))
      yield [part, operation, "SHALL", details];
  }
}

/** Undefined if it names none for the type, since it may then send any. */
function paramsSentBy({ server }: Shape, resource: Resource): string[] | undefined {
  const own = [
    ...resource.searchParams.map(({ name }) => name),
    ...resource.searchCombinations.flatMap(({ required, optional }) => [...required, ...optional]),
  ];
  return own.length > 0
    ? [...own, ...(server?.searchParams ?? []).map(({ name }) => name)]
    : undefined;
}

/** Guides copy `versioning` and `referencePolicy` from templates, so these need a mark to bind. */
function* askedOfFlags(resource: Resource): Iterable<Asked> {
  const { type, flags, versioning, versioningExpectation, referencePolicies } = resource;
  const declared = degreesOf(resource);
  for (const flag of flags) {
    const degrees = declared.filter((degree) => degree.startsWith(`${flag.value}-`));
    // To forbid deleting many at once is not to forbid deleting one.
    const forbidsDegree = degrees.length > 0 && forbids(flag.expectation ?? "SHALL");
    const unmarked = flag.value === "versioned-update" ? "MAY" : undefined;
    for (const code of forbidsDegree ? degrees : [flag.value, ...degrees])
      yield [interactionPart(type, code), flag, unmarked];
  }
  if (versioning === "versioned")
    yield [interactionPart(type, versioning), { expectation: versioningExpectation }, "MAY"];
  for (const policy of referencePolicies) {
    const code = `reference-${policy.value.toLowerCase()}`;
    if (declared.includes(code)) yield [interactionPart(type, code), policy, "MAY"];
  }
}

/** FHIR's own definition of a type asks for no more than the type. */
function typeDefinedBy(canonical: string): string | undefined {
  return standardType(CORE_PROFILE.exec(canonical)?.[1] ?? "");
}
