/** Whatever a requirement asks that `asked.ts` makes no demand of. */

import { DEGREES, interactionCode, isResultParam } from "../../capability/codes.ts";
import { escapeName } from "../../capability/escape.ts";
import { includePart } from "../../capability/parts.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import { pathTo } from "../../capability/rules/ruling.ts";
import { quoted, snippet } from "../../statement/errors.ts";
import type { Expectation, Marked, Resource, Rest, Statement } from "../../statement/model.ts";
import { demandIn, makesDemands, quoteOf } from "./prose.ts";
import { isEmpty, type Side, serverRole, sideOf } from "./side.ts";

/** Something that a requirement asks for, and that a check does not hold against the server. */
export interface NotJudged {
  /** In the requirement, by name, as in `rest.resource[Patient].documentation`. */
  readonly path: string;
  readonly description: string;
  readonly resource?: string;
  /** Its mark, or the strongest word of its prose. */
  readonly expectation?: Expectation;
}

type Note = readonly [path: string, description: string, expectation?: Expectation];

/** Extensions on how a guide is published, and those that are read as demands. */
const ASKS_NOTHING_MORE =
  /\/(?:structuredefinition|artifact|resource)-[\w-]+$|licen[cs]e|copyright|expectation$|\/(?:replaces|web-source)$|smart.*capabilities$/i;

export function* notJudgedIn(statement: Statement): Iterable<NotJudged> {
  const side = sideOf(statement);
  yield* placed(notesAtTop(statement, side));
  if (!side.rest) return;
  yield* placed(notesOnRest(side.rest));
  for (const resource of side.rest.resources) {
    const type = canonicalType(resource.type);
    yield* placed(notesOnResource(resource, pathTo(type)), type);
  }
}

function* placed(notes: Iterable<Note>, resource?: string): Iterable<NotJudged> {
  for (const [path, description, expectation] of notes)
    yield { path, description, resource, expectation };
}

function* notesAtTop(statement: Statement, side: Side): Iterable<Note> {
  const { fhirVersion, release, acceptUnknown = "no" } = statement;
  yield* prose("description", statement.description);
  const extensions = statement.extensions.map(({ url }) => ({ value: url }));
  yield* otherExtensions("extension", extensions);
  if (fhirVersion && !release) yield ["fhirVersion", `${quoted(fhirVersion)} is no FHIR version.`];
  for (const { value, expectation } of statement.instantiates) {
    const description = `The server is to instantiate ${snippet(value, 200)}.`;
    if (expectation) yield ["instantiates", description, expectation];
  }
  for (const { value, expectation } of statement.acceptLanguages ?? [])
    yield ["acceptLanguage", `The language ${quoted(value)} is asked for.`, expectation];
  if (acceptUnknown !== "no" && acceptUnknown !== "false")
    yield ["acceptUnknown", `Unknown content is to be accepted: ${quoted(acceptUnknown)}.`];
  for (const { reliableCache, documentation } of statement.messaging?.entries ?? []) {
    if (reliableCache)
      yield ["messaging.reliableCache", `Messages are to be cached for ${reliableCache} minutes.`];
    yield* prose("messaging.documentation", documentation);
  }
  for (const message of statement.messages) {
    const path = `messaging.supportedMessage[${snippet(message.definition, 200)}].mode`;
    if (!serverRole(message, side))
      yield [path, "The mode is neither sender nor receiver.", message.expectation];
  }
  for (const { profile, mode, documentation, expectation } of statement.documents) {
    const path = `document[${snippet(profile, 200)}]`;
    const description = `The document is matched by its profile, whether or not as ${quoted(mode)}.`;
    if (mode) yield [`${path}.mode`, description, expectation];
    yield* prose(`${path}.documentation`, documentation);
  }
  if (side.otherRest && !isEmpty(side.otherRest))
    yield ["rest[client]", "What is asked of the server as a client.", side.otherRest.expectation];
  for (const { rule, path, message } of statement.forgiven)
    if (rule === "unknown-key" || rule === "unknown-expectation") yield [path, message];
}

function* notesOnRest(rest: Rest): Iterable<Note> {
  yield* notesOnOwner(rest, "rest");
  const { description, expectation, otherExtensions: extensions } = rest.security ?? {};
  if (expectation && rest.security?.cors === false)
    yield ["rest.security.cors", "It is marked, and yet turned off.", expectation];
  if (description) {
    const demand = demandIn([description]);
    const said = `Security is described in prose: ${demand?.quote ?? quoteOf(description)}`;
    yield ["rest.security.description", said, demand?.expectation ?? expectation];
  }
  yield* otherExtensions("rest.security.extension", extensions);
}

function* notesOnResource(resource: Resource, at: string): Iterable<Note> {
  yield* notesOnOwner(resource, at);
  const { type, versioning, versioningExpectation } = resource;
  if (versioningExpectation && versioning && !versioning.startsWith("versioned"))
    yield [`${at}.versioning`, `Versioning is to be ${quoted(versioning)}.`, versioningExpectation];
  for (const { value, expectation } of resource.markedOff ?? [])
    yield [`${at}.${value}`, "It is marked, and yet turned off.", expectation];
  for (const policy of resource.referencePolicies) {
    if (!DEGREES.includes(`reference-${policy.value.toLowerCase()}`))
      yield unknownCode(`${at}.referencePolicy`, policy);
  }
  for (const key of ["searchIncludes", "searchRevIncludes"] as const) {
    for (const each of resource[key])
      if (!includePart(type, "_include", each.value))
        yield unknownCode(`${at}.${key.slice(0, -1)}`, each);
  }
  for (const { required, expectation } of resource.searchCombinations) {
    const path = `${at}.extension[capabilitystatement-search-parameter-combination]`;
    for (const name of required.filter(isResultParam))
      yield [path, `A combination is judged without its member ${quoted(name)}.`, expectation];
  }
}

/** What a resource and the system both have. */
function* notesOnOwner(owner: Resource | Rest, at: string): Iterable<Note> {
  const level = "type" in owner ? "type" : "system";
  yield* prose(`${at}.documentation`, owner.documentation);
  yield* otherExtensions(`${at}.extension`, owner.otherExtensions);
  for (const each of owner.interactions)
    if (!interactionCode(each.value, level)) yield unknownCode(`${at}.interaction`, each);
  for (const { name, allowInclude, allowRevinclude, expectation } of owner.searchParams) {
    if (!allowRevinclude && !(allowInclude && level === "system")) continue;
    yield [
      `${at}.searchParam[${escapeName(name)}].extension[capabilitystatement-search-parameter-use]`,
      `The parameter is to work in ${allowRevinclude ? "_revinclude" : "_include"}, on types that are not named.`,
      expectation,
    ];
  }
  yield* notesOnList(`${at}.interaction`, owner.interactions, ({ value }) => value);
  yield* notesOnList(`${at}.searchParam`, owner.searchParams, ({ name }) => name);
  yield* notesOnList(`${at}.operation`, owner.operations, ({ name }) => name);
}

/** Guides repeat their words and extensions on entry after entry, so a list is spoken of once. */
function* notesOnList<Entry extends Omit<Marked, "value">>(
  list: string,
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
): Iterable<Note> {
  const pathOf = ([only, another]: readonly Entry[]): string =>
    only && !another ? `${list}[${escapeName(nameOf(only))}]` : list;
  const demanding = entries.filter(({ documentation }) => makesDemands(documentation));
  const demand = demandIn(demanding.map(({ documentation }) => documentation));
  if (demand) {
    const where = demanding.length > 1 ? ` on ${snippet(demanding.map(nameOf).join(", "))}` : "";
    const description = `Prose${where} makes demands, such as ${demand.quote}`;
    yield [`${pathOf(demanding)}.documentation`, description, demand.expectation];
  }
  const extended = entries.filter((each) => each.otherExtensions);
  const extensions = extended.flatMap((each) => each.otherExtensions ?? []);
  yield* otherExtensions(`${pathOf(extended)}.extension`, extensions);
}

function* prose(path: string, text: string | undefined): Iterable<Note> {
  const demand = demandIn([text]);
  if (demand) yield [path, `Prose makes demands, such as ${demand.quote}`, demand.expectation];
}

function* otherExtensions(list: string, extensions: readonly Marked[] = []): Iterable<Note> {
  for (const { value: url, expectation } of extensions) {
    if (ASKS_NOTHING_MORE.test(url.slice(-200))) continue;
    const path = `${list}[${snippet(url.slice(url.lastIndexOf("/") + 1), 100)}]`;
    yield [path, `The extension ${snippet(url, 200)} may ask for more.`, expectation];
  }
}

function unknownCode(list: string, { value, expectation }: Marked): Note {
  return [`${list}[${escapeName(value)}]`, `FHIR has no ${quoted(value)} here.`, expectation];
}
