import { firstFew } from "../../statement/errors.ts";
import type { Resource, Shape } from "../../statement/model.ts";
import { resourcesOf } from "../declared/resources.ts";
import { escapeUrl } from "../escape.ts";
import { didYouMean } from "../near.ts";
import { resourcePart } from "../parts.ts";
import { RESOURCE_TYPES, standardType } from "../resource-types.ts";

export type Verdict = "YES" | "NO" | "UNKNOWN";

export const OPPOSITE = { YES: "NO", NO: "YES", UNKNOWN: "UNKNOWN" } as const;

/** A place in a statement that a verdict rests on. */
export interface Evidence {
  /** By name, as in `rest.resource[Patient].searchParam[name]`. What is missing has its list's. */
  readonly path: string;
  /** The server's own words, where its documentation limits a request. */
  readonly quote?: string;
}

/** A reason, and then the evidence for it. A text is a path. */
export type Grounds = readonly [reason: string, ...evidence: (string | Evidence)[]];

/** A verdict whose grounds cost nothing until they are read. */
export interface Ruling {
  readonly verdict: Verdict;
  readonly grounds: () => Grounds;
}

export const yes = (grounds: () => Grounds): Ruling => ({ verdict: "YES", grounds });
export const unknown = (grounds: () => Grounds): Ruling => ({ verdict: "UNKNOWN", grounds });

/** The statement says otherwise, or FHIR does. */
export const no = (grounds: () => Grounds): Ruling => ({ verdict: "NO", grounds });

/** The statement could have declared it, and does not. */
export function absent(shape: Shape, grounds: () => Grounds): Ruling {
  if (!shape.subsetted) return no(grounds);
  return unknown(
    andAlso(
      grounds,
      "The statement is tagged SUBSETTED, so it may have been left out.",
      "meta.tag",
    ),
  );
}

export function andAlso(grounds: () => Grounds, ...[sentence, ...more]: Grounds): () => Grounds {
  return () => {
    const [reason, ...evidence] = grounds();
    return [`${reason} ${sentence}`, ...evidence, ...more];
  };
}

/** The first NO, or else the first UNKNOWN. */
export function firstFailing(rulings: readonly (Ruling | undefined)[]): Ruling | undefined {
  return (
    rulings.find((ruling) => ruling?.verdict === "NO") ??
    rulings.find((ruling) => ruling?.verdict === "UNKNOWN")
  );
}

export function typeAbsent(shape: Shape, type: string): Ruling {
  return absent(shape, () => {
    if (!shape.server) return ["The statement describes no REST server.", "rest"];
    const listed = [...resourcesOf(shape).values()].map((resource) => resource.type);
    const candidates = standardType(type) ? listed : [...listed, ...RESOURCE_TYPES];
    return [
      `${placeName(type)} is not a listed resource type.${didYouMean(type, candidates, placeName)}`,
      "rest.resource",
    ];
  });
}

export function placeName(resource: string | undefined): string {
  return resource === undefined ? "the system" : resourcePart(resource).text;
}

/** The path of a resource, or with none of the server's side as a whole. */
export function pathTo(resource: Pick<Resource, "type"> | string | undefined): string {
  const type = typeof resource === "object" ? resource.type : resource;
  return type === undefined ? "rest" : `rest.resource[${placeName(type)}]`;
}

/** Up to eight of the names, for a reason. */
export function some(names: Iterable<string>): string {
  const all = [...new Set(names)].sort();
  return all.length === 0 ? "none" : firstFew(all, 8);
}

export function spellAll(codes: Iterable<string>): string {
  return some([...codes].map(escapeUrl));
}

/** YES if the asked version is the listed one or its start; UNKNOWN if the listed one is vaguer. */
export function matchVersion(asked: string, listed: string | undefined): Verdict {
  const starts = (whole: string, start: string): boolean =>
    whole.startsWith(start) && /^(?:[.-]|$)/.test(whole.slice(start.length));
  if (listed === undefined) return "UNKNOWN";
  if (starts(listed, asked)) return "YES";
  return asked.startsWith(`${listed}.`) ? "UNKNOWN" : "NO";
}
