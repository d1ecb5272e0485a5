import type { Verdict } from "../../capability/answer.ts";
import { profilesOf } from "../../capability/declared/canonicals.ts";
import type { CanonicalPart, GuidePart, Part } from "../../capability/expression.ts";
import { groupBy, memo } from "../../capability/memo.ts";
import { canonicalPart } from "../../capability/parts.ts";
import type { Side } from "./side.ts";

type Versioned = (CanonicalPart | GuidePart) & { readonly version: string };

/** What one side declares, by what the other says to it. Both directions use this, so they agree. */
export interface Surplus {
  readonly shared: string[];
  /** The other answers NO. */
  readonly denied: Part[];
  /** The other answers UNKNOWN. */
  readonly doubted: Part[];
  /** The other has these too, in other versions. Without a version. */
  readonly reversioned: Part[];
}

export function surplusOf(own: Side, other: Side): Surplus {
  const surplus: Surplus = { shared: [], denied: [], doubted: [], reversioned: [] };
  const lacked = lackedResources(own, other);
  for (const part of own.parts.values()) {
    // Only an operation can be declared on a type that is not listed.
    const ofResource = part.kind === "OPERATION" ? undefined : lacked.get(part.resource);
    const verdict = ofResource ?? other.verdictOn(part);
    const plain = isVersioned(part) ? other.parts.get(withoutVersion(part)) : undefined;
    if (verdict === "YES") surplus.shared.push(part.text);
    else if (plain && verdict === "NO" && hasOtherVersion(other, own, plain))
      surplus.reversioned.push(plain);
    else (verdict === "NO" ? surplus.denied : surplus.doubted).push(part);
  }
  return surplus;
}

export function versionsOf(side: Side, plain: Part): string[] {
  return (versionedOf(side).get(plain.text) ?? []).map(({ version }) => version);
}

/** Where `other` lacks a whole resource, profile or guide, leaves out what comes under it. */
export function headlines(parts: readonly Part[], own: Side, other: Side): Part[] {
  const lacked = lackedResources(own, other);
  return parts.filter((part) => {
    if (part.kind === "RESOURCE") return true;
    if (lacked.has(part.resource)) return false;
    const plain = isVersioned(part) && own.parts.get(withoutVersion(part));
    if (plain && other.verdictOn(plain) !== "YES") return false;
    const uses = part.kind === "PROFILE" ? profileUsesOf(own).get(part.url) : undefined;
    return !uses?.every(({ resource }) => lacked.has(resource));
  });
}

function lackedResources(own: Side, other: Side): Map<string | undefined, Verdict> {
  const lacked = new Map<string | undefined, Verdict>();
  for (const part of resourcePartsOf(own)) {
    const verdict = other.verdictOn(part);
    if (verdict !== "YES") lacked.set(part.resource, verdict);
  }
  return lacked;
}

/** A version dropped from several, with none in its place, is plainly gone. */
function hasOtherVersion(side: Side, than: Side, plain: Part): boolean {
  return (versionedOf(side).get(plain.text) ?? []).some(({ text }) => !than.parts.has(text));
}

const resourcePartsOf = memo((side: Side) =>
  [...side.parts.values()].filter(({ kind }) => kind === "RESOURCE"),
);

const versionedOf = memo((side: Side) =>
  groupBy([...side.parts.values()].filter(isVersioned), withoutVersion),
);

const profileUsesOf = memo((side: Side) =>
  groupBy(profilesOf(side.statement), ({ url }) => canonicalPart("PROFILE", url).url),
);

function isVersioned(part: Part): part is Versioned {
  return "version" in part && part.version !== undefined;
}

function withoutVersion({ text }: Versioned): string {
  return text.slice(0, text.indexOf("|"));
}
