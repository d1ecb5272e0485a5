import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import { canonicalType } from "../../capability/resource-types.ts";
import { mapTexts } from "../../statement/address.ts";
import { CODES } from "../../statement/codes.ts";
import type { Rest, Statement } from "../../statement/model.ts";
import { atOnce, type Steps } from "../steps.ts";
import { arrange } from "./arrange.ts";
import {
  ABSENT,
  canonicals,
  type Element,
  expectationOf,
  oneOf,
  primitives,
  required,
  uri,
  withoutEmptiesInSteps,
} from "./elements.ts";
import { dateTimeOf, mediaTypeOf, R4_TYPES } from "./r4-codes.ts";
import { recoded, writeRest } from "./rest.ts";

const SUBSETTED = {
  system: "http://terminology.hl7.org/CodeSystem/v3-ObservationValue",
  code: "SUBSETTED",
};
const STU3_PROFILE =
  "http://hl7.org/fhir/3.0/StructureDefinition/extension-CapabilityStatement.profile";
const NO_REST: Rest = {
  resources: [],
  interactions: [],
  searchParams: [],
  operations: [],
  compartments: [],
};

/** A statement of any release as valid R4 JSON. With `resources`, this is FHIR's `$subset`. */
export function asFhir(
  statement: Statement,
  resources?: readonly string[],
  knowledge: Knowledge = BUILT_IN,
): Record<string, unknown> {
  return atOnce(asFhirInSteps(statement, resources, knowledge));
}

export function* asFhirInSteps(
  source: Statement,
  resources: readonly string[] | undefined,
  knowledge: Knowledge,
): Steps<Element> {
  const statement = withAbsoluteCanonicals(source);
  const { resourceId = "", smart, client } = statement;
  const kind = kindOf(statement);
  const wanted = resources && new Set(resources.map((type) => canonicalType(type.trim())));
  const cut = (rest: Rest): Rest => ({
    ...rest,
    resources: rest.resources.filter(
      ({ type }) => R4_TYPES.has(type) && wanted?.has(type) !== false,
    ),
  });
  const { messaging, document } = writeExchanges(statement, kind);
  // cpb-1: a statement has a rest, messaging or document entry.
  const needsRest = smart || !(client || messaging.length > 0 || document.length > 0);
  const server = statement.server ?? (needsRest ? NO_REST : undefined);
  const onServer = server && (yield* arrange(statement, server, knowledge));
  const onClient =
    client &&
    (yield* arrange(server ? { ...statement, profiles: [] } : statement, client, knowledge));
  const unplacedProfiles = (onServer ?? onClient)?.unplacedProfiles ?? statement.profiles;
  const formats = recoded(statement.formats, mediaTypeOf);

  const written = {
    resourceType: "CapabilityStatement",
    id: /^[A-Za-z0-9.-]{1,64}$/.test(resourceId) ? resourceId : undefined,
    meta: { tag: wanted || statement.subsetted ? [SUBSETTED] : [] },
    extension: unplacedProfiles.map((profile) => ({
      url: STU3_PROFILE,
      valueReference: { extension: expectationOf(profile), reference: profile.value },
    })),
    url: uri(statement.url),
    version: statement.version,
    name: statement.name,
    title: statement.title,
    status: oneOf(statement.status, CODES.status) ?? "unknown",
    ...required("date", dateTimeOf(statement.date)),
    publisher: statement.publisher,
    jurisdiction: statement.jurisdictions.map(writeJurisdiction),
    copyright: statement.copyright,
    kind,
    ...canonicals("instantiates", statement.instantiates),
    ...canonicals("imports", statement.imports),
    ...writeSubject(statement, kind),
    fhirVersion: statement.fhirVersion === "4.0.0" ? "4.0.0" : "4.0.1",
    ...primitives("format", formats.length > 0 ? formats : [{ value: "application/fhir+json" }]),
    ...primitives("patchFormat", recoded(statement.patchFormats, mediaTypeOf)),
    ...canonicals("implementationGuide", statement.implementationGuides),
    rest: [
      onServer && (yield* writeRest("server", cut(onServer.rest), smart)),
      onClient && (yield* writeRest("client", cut(onClient.rest))),
    ],
    messaging,
    document,
  };
  return (yield* withoutEmptiesInSteps(written)) as Element;
}

const RELATIVE_CANONICAL =
  /^\/?(?:(?:Compartment|Message|Operation|Structure)Definition|SearchParameter|ImplementationGuide|CapabilityStatement|Conformance|Profile)\/[\w.$/-]+(?:\|\S+)?$/;

/** R4 has canonical URLs where earlier releases have references, which may be relative to the server. */
function withAbsoluteCanonicals(statement: Statement): Statement {
  const [, base] = /^(https?:\/\/[^?#\s]+)/i.exec(statement.implementation?.url ?? "") ?? [];
  if (!base) return statement;
  const folder = base.replace(/\/(?:metadata\/?)?$/, "");
  return mapTexts(statement, (text) =>
    RELATIVE_CANONICAL.test(text) ? `${folder}/${text.replace(/^\//, "")}` : text,
  );
}

function kindOf({ kind, software, implementation }: Statement): string {
  return oneOf(kind, CODES.kind) ?? (software && !implementation ? "capability" : "instance");
}

/** Invariants cpb-2 and cpb-14 to cpb-16: which of these a statement has follows from its kind. */
function writeSubject({ description, software, implementation }: Statement, kind: string): Element {
  if (kind === "requirements") return required("description", description);
  return {
    description,
    software: (software || kind === "capability" || undefined) && {
      ...required("name", software?.name),
      version: software?.version,
      releaseDate: dateTimeOf(software?.releaseDate),
    },
    ...(kind === "instance" && {
      implementation: {
        ...required("description", implementation?.description),
        url: uri(implementation?.url),
      },
    }),
  };
}

function writeExchanges(
  { messages, messaging, documents }: Statement,
  kind: string,
): { messaging: Element[]; document: Element[] } {
  // cpb-3: only an instance has an endpoint.
  const endpoint = (kind === "instance" ? (messaging?.endpoints ?? []) : []).map((address) => ({
    protocol: ABSENT,
    address: uri(address),
  }));
  const supportedMessage = messages
    .filter(({ mode }) => CODES.messageMode.includes(mode))
    .map((each) => ({
      extension: expectationOf(each),
      mode: each.mode,
      definition: uri(each.definition),
    }));
  return {
    messaging:
      endpoint.length + supportedMessage.length > 0 ? [{ endpoint, supportedMessage }] : [],
    document: documents
      .filter(({ mode }) => CODES.documentMode.includes(mode))
      .map((each) => ({
        extension: expectationOf(each),
        mode: each.mode,
        documentation: each.documentation,
        profile: uri(each.profile),
      })),
  };
}

function writeJurisdiction(code: string): Element {
  if (/^[A-Z]{2,3}$/.test(code)) return { coding: [{ system: "urn:iso:std:iso:3166", code }] };
  if (!/^\d{3}$/.test(code)) return { text: code };
  return { coding: [{ system: "http://unstats.un.org/unsd/methods/m49/m49.htm", code }] };
}
