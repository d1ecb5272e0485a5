import { interactionCode, splitCanonical } from "../../capability/codes.ts";
import type { Part } from "../../capability/expression.ts";
import { guideOf } from "../../capability/guides.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { operationParts } from "../../capability/operations.ts";
import {
  canonicalPart,
  combinationPart,
  formatPart,
  guidePart,
  includePart,
  interactionPart,
  resourcePart,
  searchParamPart,
  securityPart,
  smartPart,
} from "../../capability/parts.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import type {
  Expectation,
  Expected,
  Resource,
  Rest,
  Shape,
  Statement,
} from "../../statement/model.ts";

/** An element that a server may leave out, and with it all that is inside. */
export type Section = "rest" | "security";

export interface Demand {
  /** Any one will do. Only unmarked formats have several. */
  readonly anyOf: readonly [Part, ...Part[]];
  readonly expectation: Expectation;
  /** The statement gave no expectation. */
  readonly assumed: boolean;
  readonly resource?: string;
  readonly within: readonly Section[];
}

/** What one statement demands by itself, with repeats. */
export interface Stated {
  readonly demands: Iterable<Demand>;
  readonly sections: Partial<Record<Section, Expectation>>;
}

type Asked = readonly [part: Part | undefined, mark: Expected, unmarked?: Expectation];

const CORE_PROFILE =
  /^https?:\/\/hl7\.org\/fhir\/(?:StructureDefinition|Profiles?)\/(\w+)(?:\||$)/i;

export function statedBy(statement: Statement, knowledge: Knowledge): Stated {
  const isClient = describesClient(statement);
  const rest = isClient ? statement.client : statement.server;
  function* demands(): Iterable<Demand> {
    yield* anyFormat(statement);
    yield* demandsFrom(askedAtTop(statement, isClient, knowledge), []);
    if (!rest) return;
    const side = { ...statement, server: rest };
    yield* demandsFrom(askedOfSecurity(rest, statement), ["rest", "security"]);
    yield* demandsFrom(askedOfOwner(side, rest, undefined, knowledge), ["rest"]);
    for (const resource of rest.resources)
      yield* demandsFrom(askedOfResource(side, resource, knowledge), ["rest"], resource.type);
  }
  const security = rest?.security && (rest.security.expectation ?? "SHALL");
  return {
    demands: demands(),
    sections: rest ? { rest: rest.expectation ?? "SHALL", security } : {},
  };
}

function describesClient({ server, client, messages }: Statement): boolean {
  if (!server) return client !== undefined || messages.every(({ mode }) => mode === "sender");
  const offered = server.resources.length + server.interactions.length + server.operations.length;
  return client !== undefined && offered === 0;
}

function* demandsFrom(asked: Iterable<Asked>, within: Section[], type?: string): Iterable<Demand> {
  for (const [part, { expectation }, unmarked = "SHALL"] of asked) {
    if (!part) continue;
    const resource = part.resource ?? (type && canonicalType(type));
    const assumed = expectation === undefined;
    yield { anyOf: [part], expectation: expectation ?? unmarked, assumed, resource, within };
  }
}

function anyFormat({ formats }: Statement): Demand[] {
  const parts = formats.flatMap(({ value, expectation }) => (expectation ? [] : formatPart(value)));
  const [first, ...others] = new Map(parts.map((part) => [part.text, part])).values();
  if (!first) return [];
  return [{ anyOf: [first, ...others], expectation: "SHALL", assumed: true, within: [] }];
}

function* askedAtTop(
  statement: Statement,
  isClient: boolean,
  knowledge: Knowledge,
): Iterable<Asked> {
  for (const format of statement.formats) {
    if (format.expectation) yield [formatPart(format.value), format];
  }
  for (const format of statement.patchFormats) yield [formatPart(format.value), format, "MAY"];
  for (const guide of statement.implementationGuides) {
    const { url, version } = splitCanonical(guide.value);
    yield [guidePart(guideOf(url, knowledge)?.id ?? url, version), guide, "MAY"];
  }
  for (const profile of statement.profiles) yield [profilePart(profile.value), profile];
  for (const message of statement.messages) {
    // What a client sends, a server must receive.
    if (message.mode !== (isClient ? "sender" : "receiver")) continue;
    yield [canonicalPart("MESSAGE", message.definition), message];
  }
  for (const document of statement.documents) {
    yield [canonicalPart("DOCUMENT", document.profile), document];
  }
}

function* askedOfSecurity({ security }: Rest, { smartExtensions }: Statement): Iterable<Asked> {
  for (const service of security?.services ?? []) yield [securityPart(service.value), service];
  if (security?.cors) yield [securityPart("cors"), security];
  for (const code of smartExtensions?.capabilities ?? []) yield [smartPart(code), security ?? {}];
}

function* askedOfResource(side: Shape, resource: Resource, knowledge: Knowledge): Iterable<Asked> {
  const { type, baseProfile, supportedProfiles } = resource;
  yield [resourcePart(type), resource];
  for (const profile of baseProfile ? [baseProfile, ...supportedProfiles] : supportedProfiles) {
    yield [profilePart(profile.value, type), profile];
  }
  yield* askedOfOwner(side, resource, type, knowledge);
  for (const combination of resource.searchCombinations) {
    const { required, optional } = combination;
    yield [combinationPart(type, required), combination];
    for (const name of optional) yield [combinationPart(type, [...required, name]), {}, "MAY"];
  }
  for (const each of resource.searchIncludes)
    yield [includePart(type, "_include", each.value), each];
  for (const each of resource.searchRevIncludes) {
    yield [includePart(type, "_revinclude", each.value), each];
  }
}

/** What a resource and the system both have. */
function* askedOfOwner(
  side: Shape,
  owner: Resource | Rest,
  type: string | undefined,
  knowledge: Knowledge,
): Iterable<Asked> {
  for (const each of [...owner.interactions, ...("flags" in owner ? owner.flags : [])]) {
    if (interactionCode(each.value, type === undefined ? "system" : "type")) {
      yield [interactionPart(type, each.value), each];
    }
  }
  for (const param of owner.searchParams) {
    const { name, chains = [], modifiers = [], type: paramType = "reference" } = param;
    if (type !== undefined && param.allowInclude && paramType === "reference") {
      yield [includePart(type, "_include", `${type}:${name}`), param];
    }
    // One that is not for use alone is asked for through its combinations.
    if (param.allowStandalone === false) continue;
    const suffixes = [
      "",
      ...chains.map((each) => `.${each}`),
      ...modifiers.map((each) => `:${each}`),
    ];
    for (const suffix of suffixes) yield [searchParamPart(type, name + suffix), param];
  }
  for (const operation of owner.operations) {
    for (const part of operationParts(side, operation, type, knowledge)) yield [part, operation];
  }
}

/** FHIR's own definition of a type asks for no more than the type. */
function profilePart(canonical: string, type?: string): Part | undefined {
  const isOwnType = type && CORE_PROFILE.exec(canonical)?.[1]?.toLowerCase() === type.toLowerCase();
  return isOwnType ? undefined : canonicalPart("PROFILE", canonical);
}
