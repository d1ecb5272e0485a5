import type { Operation, Resource, Shape } from "../statement/model.ts";
import { splitCanonical } from "./codes.ts";
import { type ProfileUse, profilesOn, usesOf } from "./declared/canonicals.ts";
import { securityOf } from "./declared/codes.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { daVinciGuide, type Guide, isOfNeighbour } from "./known-guides.ts";
import { memo, memoWithKnowledge } from "./memo.ts";

export type { Guide };

export interface GuideUse {
  readonly id: string;
  readonly name: string;
  readonly jurisdiction?: string;
  /** The versions that the evidence gives, as in `URL|6.1.0`. */
  readonly versions: readonly string[];
  /** The URLs that the guide was recognised by. */
  readonly evidence: readonly string[];
}

interface Evidence {
  readonly guide: Guide;
  readonly url: string;
  readonly version?: string;
}

/** The guides that a statement's URLs belong to, by id. */
export function detectGuides(shape: Shape, knowledge: Knowledge = BUILT_IN): readonly GuideUse[] {
  return guideUses(shape, knowledge);
}

/** The guide with the longest prefix of this URL. */
export function guideOf(url: string, knowledge: Knowledge = BUILT_IN): Guide | undefined {
  const byPrefix = prefixesOf(knowledge);
  const path = comparable(url);
  const daVinci = daVinciGuide(/^hl7\.org\/fhir\/us\/([^/]+)/.exec(path)?.[1] ?? "");
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    const prefix = path.slice(0, end);
    const guide = byPrefix.get(prefix) ?? (daVinci?.prefixes[0] === prefix ? daVinci : undefined);
    if (guide) return isOfNeighbour(guide, path) ? undefined : guide;
  }
  return undefined;
}

const prefixesOf = memo(
  ({ guides }: Knowledge) =>
    new Map(
      guides.flatMap((guide) =>
        guide.prefixes.map((prefix) => [comparable(prefix), guide] as const),
      ),
    ),
);

const SMART_EVIDENCE = {
  WELL_KNOWN: ".well-known/smart-configuration",
  STATEMENT: "SMART extensions",
  SERVICE: "the security service SMART-on-FHIR",
};

const guideUses = memoWithKnowledge((shape: Shape, knowledge): readonly GuideUse[] => {
  const found = new Map<string, { guide: Guide; versions: Set<string>; evidence: Set<string> }>();
  const byId = (id: string): Guide | undefined => knowledge.guides.find((guide) => guide.id === id);
  const add = (guide: Guide | undefined, evidence: string, version?: string): void => {
    if (!guide) return;
    const use = found.get(guide.id) ?? { guide, versions: new Set(), evidence: new Set() };
    // Also ends a cycle of guides that imply each other.
    if (use.evidence.has(evidence)) return;
    found.set(guide.id, use);
    use.evidence.add(evidence);
    if (version) use.versions.add(version);
    for (const id of guide.implies ?? []) add(byId(id), evidence);
  };
  for (const { guide, url, version } of evidenceOf(shape, knowledge)) add(guide, url, version);
  if (securityOf(shape).has("smart-on-fhir"))
    add(byId("smart"), SMART_EVIDENCE[shape.smart?.source ?? "SERVICE"]);
  return [...found.values()]
    .map(({ guide: { id, name, jurisdiction }, versions, evidence }) => ({
      id,
      name,
      ...(jurisdiction && { jurisdiction }),
      versions: [...versions].sort(),
      evidence: [...evidence].sort(),
    }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
});

/** Some guides put the version in their id, as in `ImplementationGuide/hl7.fhir.us.core-3.1.0`. */
function versionOf(url: string): string | undefined {
  return (
    splitCanonical(url).version ?? /\/ImplementationGuide\/[\w.-]+-(\d+\.\d+\.\d+)$/.exec(url)?.[1]
  );
}

function evidenceOf(shape: Shape, knowledge: Knowledge): Evidence[] {
  const { implementationGuides, instantiates, imports, profiles, server } = shape;
  const urls = [
    ...[...implementationGuides, ...instantiates, ...imports].map(({ value }) => value),
    ...urlsOf(usesOf(profiles), server?.operations ?? []),
    ...exchangedUrlsOf(shape),
  ];
  const onResources = (server?.resources ?? []).flatMap((each) => evidenceOn(each, knowledge));
  return evidenceIn(urls, knowledge).concat(onResources);
}

/** The definitions of its messages, and the profiles of its documents. */
export function exchangedUrlsOf({ messages, documents }: Shape): string[] {
  return [
    ...messages.map(({ definition }) => definition),
    ...documents.map(({ profile }) => profile),
  ];
}

/** Kept by resource, since one resource can be in many shapes. */
const evidenceOn = memoWithKnowledge((resource: Resource, knowledge) =>
  evidenceIn(urlsOf(profilesOn(resource), resource.operations), knowledge),
);

function evidenceIn(urls: readonly string[], knowledge: Knowledge): Evidence[] {
  return urls.flatMap((url) => {
    const guide = guideOf(url, knowledge);
    return guide ? { guide, url, version: versionOf(url) } : [];
  });
}

function urlsOf(profiles: readonly ProfileUse[], operations: readonly Operation[]): string[] {
  return [
    ...profiles.map(({ url, version }) => (version ? `${url}|${version}` : url)),
    ...operations.flatMap(({ definition }) => definition ?? []),
  ];
}

/** A canonical URL without its scheme, version or letter case, which statements write loosely. */
export function comparable(url: string): string {
  return url
    .trim()
    .toLowerCase()
    .replace(/^(?:https?:\/\/)?(?:www\.)?/, "")
    .replace(/[|?#].*/s, "")
    .replace(/\/$/, "");
}
