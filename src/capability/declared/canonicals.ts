import type { Marked, Shape } from "../../statement/model.ts";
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
export const profilesOf = memo((shape: Shape): readonly ProfileUse[] => {
  const uses = (listed: readonly (Marked | undefined)[], resource?: string): ProfileUse[] =>
    [...new Set(listed.map((profile) => profile?.value ?? ""))]
      .map((canonical) => ({ ...splitCanonical(canonical), ...(resource && { resource }) }))
      .filter(({ url }) => url);
  const ofResources = (shape.server?.resources ?? []).flatMap((resource) =>
    uses([resource.baseProfile, ...resource.supportedProfiles], canonicalType(resource.type)),
  );
  return [...ofResources, ...uses(shape.profiles)];
});

type ByUrl<Item> = ReadonlyMap<string, readonly Item[]>;

const LISTED = {
  PROFILE: memo((shape: Shape) =>
    index(
      "PROFILE",
      profilesOf(shape).map(({ url, version = "" }) => `${url}|${version}`),
    ),
  ),
  MESSAGE: memo((shape: Shape) =>
    index(
      "MESSAGE",
      shape.messages
        .filter(({ mode }) => mode.toLowerCase() === "receiver")
        .map(({ definition }) => definition),
    ),
  ),
  DOCUMENT: memo((shape: Shape) =>
    index(
      "DOCUMENT",
      shape.documents.map(({ profile }) => profile),
    ),
  ),
};

/** The profiles, received messages or documents that a statement lists, by URL. */
export function canonicalsOf(shape: Shape, kind: CanonicalPart["kind"]): ByUrl<CanonicalPart> {
  return LISTED[kind](shape);
}

/** The ancestors of the listed profiles by URL, each with the profile that derives from it. */
export const baseProfilesOf = memoWithKnowledge(
  (shape: Shape, knowledge): ByUrl<CanonicalPart & { readonly via: string }> => {
    const bases = profilesOf(shape).flatMap(({ url }) =>
      knowledge.baseProfiles(url).map((base) => ({ ...canonicalPart("PROFILE", base), via: url })),
    );
    return groupBy(bases, ({ url }) => url);
  },
);

function index(kind: CanonicalPart["kind"], canonicals: readonly string[]): ByUrl<CanonicalPart> {
  const parts = canonicals
    .map((canonical) => canonicalPart(kind, canonical))
    .filter(({ url }) => url);
  return groupBy(parts, ({ url }) => url);
}
