import type { Shape } from "../../statement/model.ts";
import { resourcesOf } from "../declared/resources.ts";
import { didYouMean } from "../near.ts";
import { resourcePart } from "../parts.ts";
import { RESOURCE_TYPES, standardType } from "../resource-types.ts";

export type Verdict = "YES" | "NO" | "UNKNOWN";

export const OPPOSITE = { YES: "NO", NO: "YES", UNKNOWN: "UNKNOWN" } as const;

/** A verdict whose reason costs nothing until it is read. */
export interface Ruling {
  readonly verdict: Verdict;
  readonly reason: () => string;
}

export const yes = (reason: () => string): Ruling => ({ verdict: "YES", reason });
export const unknown = (reason: () => string): Ruling => ({ verdict: "UNKNOWN", reason });

/** The statement says otherwise. */
export const no = (reason: () => string): Ruling => ({ verdict: "NO", reason });

/** The statement could have declared it, and does not. */
export function absent(shape: Shape, reason: () => string): Ruling {
  if (!shape.subsetted) return no(reason);
  return unknown(
    () => `${reason()} The statement is tagged SUBSETTED, so it may have been left out.`,
  );
}

export function typeAbsent(shape: Shape, type: string): Ruling {
  return absent(shape, () => {
    if (!shape.server) return "The statement describes no REST server.";
    const listed = [...resourcesOf(shape).values()].map((resource) => resource.type);
    const candidates = standardType(type) ? listed : [...listed, ...RESOURCE_TYPES];
    return `${placeName(type)} is not a listed resource type.${didYouMean(type, candidates, placeName)}`;
  });
}

export function placeName(resource: string | undefined): string {
  return resource === undefined ? "the system" : resourcePart(resource).text;
}

/** Up to eight of the names, for a reason. */
export function some(names: Iterable<string>): string {
  const all = [...new Set(names)].sort();
  if (all.length === 0) return "none";
  return all.slice(0, 8).join(", ") + (all.length > 8 ? ` and ${all.length - 8} more` : "");
}

/** YES if the asked version is the listed one or its start; UNKNOWN if the listed one is vaguer. */
export function matchVersion(asked: string, listed: string | undefined): Verdict {
  const starts = (whole: string, start: string): boolean =>
    whole.startsWith(start) && /^(?:[.-]|$)/.test(whole.slice(start.length));
  if (listed === undefined) return "UNKNOWN";
  if (starts(listed, asked)) return "YES";
  return asked.startsWith(`${listed}.`) ? "UNKNOWN" : "NO";
}
