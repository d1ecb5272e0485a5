import type { Marked, Resource, Shape } from "../../statement/model.ts";
import { splitCanonical } from "../codes.ts";
import type { CanonicalPart } from "../expression.ts";
import { groupBy, memo, memoWithKnowledge } from "../memo.ts";
import { canonicalPart } from "../parts.ts";
import { canonicalType } from "../resource-types.ts";

export interface ProfileUse {
  readonly url: string;
  readonly version?: string;
  /** Absent for a profile listed outside any resource. */
  readonly resource?: string;
}

/** Every profile named on the server side, once for each version and resource. */
export const profilesOf = memo((shape: Shape): readonly ProfileUse[] =>
  (shape.server?.resources ?? []).flatMap(profilesOn).concat(usesOf(shape.profiles)),
);

/** Kept by resource, since one resource can be in many shapes. */
export const profilesOn = memo(({ type, baseProfile, supportedProfiles }: Resource) =>
  usesOf([baseProfile, ...supportedProfiles], canonicalType(type)),
);

const profilePartsOn = memo((resource: Resource) => profilesOn(resource).map(profilePart));

export function usesOf(listed: readonly (Marked | undefined)[], resource?: string): ProfileUse[] {
  return [...new Set(listed.map((profile) => profile?.value ?? ""))]
    .map((canonical) => ({ ...splitCanonical(canonical), ...(resource && { resource }) }))
    .filter(({ url }) => url);
}

function profilePart({ url, version = "" }: ProfileUse): CanonicalPart {
  return canonicalPart("PROFILE", `${url}|${version}`);
}

type ByUrl<Item> = ReadonlyMap<string, readonly Item[]>;

const LISTED = {
  PROFILE: memo(({ server, profiles }: Shape) =>
    byUrl(
      (server?.resources ?? []).flatMap(profilePartsOn).concat(usesOf(profiles).map(profilePart)),
    ),
  ),
  MESSAGE: memo((shape: Shape) => messagesIn(shape, "receiver")),
  DOCUMENT: memo(({ documents }: Shape) =>
    byUrl(documents.map(({ profile }) => canonicalPart("DOCUMENT", profile))),
  ),
};

/** The profiles, received messages or documents that a statement lists, by URL. */
export function canonicalsOf(shape: Shape, kind: CanonicalPart["kind"]): ByUrl<CanonicalPart> {
  return LISTED[kind](shape);
}

export const sentMessagesOf = memo((shape: Shape) => messagesIn(shape, "sender"));

function messagesIn({ messages }: Shape, wanted: string): ByUrl<CanonicalPart> {
  const listed = messages.filter(({ mode }) => mode.toLowerCase() === wanted);
  return byUrl(listed.map(({ definition }) => canonicalPart("MESSAGE", definition)));
}

/** The ancestors of the listed profiles by URL, each with the profile that derives from it. */
export const baseProfilesOf = memoWithKnowledge(
  (shape: Shape, knowledge): ByUrl<CanonicalPart & { readonly via: string }> => {
    const bases = profilesOf(shape).flatMap(({ url, version }) =>
      knowledge
        .baseProfiles(version ? `${url}|${version}` : url)
        .map((base) => ({ ...canonicalPart("PROFILE", base), via: url })),
    );
    return groupBy(bases, ({ url }) => url);
  },
);

function byUrl(parts: readonly CanonicalPart[]): ByUrl<CanonicalPart> {
  return groupBy(
    parts.filter(({ url }) => url),
    ({ url }) => url,
  );
}
