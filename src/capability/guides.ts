import type { Shape } from "../statement/model.ts";
import { splitCanonical } from "./codes.ts";
import { profilesOf } from "./declared/canonicals.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { daVinciGuide, type Guide } from "./known-guides.ts";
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
    if (guide) return guide;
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
  for (const url of urlsOf(shape)) add(guideOf(url, knowledge), url, versionOf(url));
  if (shape.smart) {
    add(
      byId("smart"),
      shape.smart.source === "WELL_KNOWN" ? ".well-known/smart-configuration" : "SMART extensions",
    );
  }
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

function urlsOf(shape: Shape): Set<string> {
  const owners = shape.server ? [shape.server, ...shape.server.resources] : [];
  return new Set([
    ...[...shape.implementationGuides, ...shape.instantiates, ...shape.imports].map(
      ({ value }) => value,
    ),
    ...profilesOf(shape).map(({ url, version }) => (version ? `${url}|${version}` : url)),
    ...owners.flatMap(({ operations }) => operations.flatMap(({ definition }) => definition ?? [])),
  ]);
}

function comparable(url: string): string {
  return url
    .trim()
    .toLowerCase()
    .replace(/^(?:https?:\/\/)?(?:www\.)?/, "")
    .replace(/[|?#].*/s, "")
    .replace(/\/$/, "");
}
