import { splitCanonical } from "../codes.ts";
import type { Knowledge } from "../knowledge.ts";
import { groupBy } from "../memo.ts";
import type { Definition, ProfileDefinition, RequirementDefinition } from "./read.ts";
import { compareVersions, pickVersion } from "./versions.ts";

/** An immutable index of definitions. */
export interface DefinitionIndex {
  readonly knowledge: Knowledge;
  /** By URL, then oldest first. */
  readonly requirements: readonly RequirementDefinition[];
  /**
   * By canonical URL, resource id or name, with an optional `|version`. There is one result for
   * each URL, so more than one means that the reference is ambiguous.
   */
  requirementsCalled(reference: string): RequirementDefinition[];
  profile(canonical: string): ProfileDefinition | undefined;
  /** The URLs of the profiles that constrain this one directly. */
  derivedFrom(url: string): string[];
}

/** Two definitions with one key are the same version of the same thing. */
export function keyOf({ kind, url, version = "" }: Definition): string {
  return `${kind} ${url}|${version}`;
}

/** A later definition replaces an earlier one with its key. */
export function indexDefinitions(
  definitions: readonly Definition[],
  known: Knowledge,
): DefinitionIndex {
  const all = [...new Map(definitions.map((each) => [keyOf(each), each])).values()];
  const profiles = byUrl(all.filter((each) => each.kind === "PROFILE"));
  const operations = byUrl(all.filter((each) => each.kind === "OPERATION"));
  const requirements = all
    .filter((each) => each.kind === "REQUIREMENT")
    .sort((a, b) => a.url.localeCompare(b.url, "en") || compareVersions(a.version, b.version));
  const derived = groupBy(
    [...profiles.values()].flatMap((versions) => pickVersion(versions) ?? []),
    ({ base = "" }) => splitCanonical(base).url,
  );

  function profile(canonical: string): ProfileDefinition | undefined {
    const { url, version } = splitCanonical(canonical);
    const versions = profiles.get(url) ?? [];
    return pickVersion(versions, version) ?? pickVersion(versions);
  }

  function baseProfiles(canonical: string): string[] {
    const bases: string[] = [];
    const { url, version } = splitCanonical(canonical);
    const seen = new Set([url]);
    let current = profile(canonical);
    // Where the newest only stands in for the listed one, its version says nothing of its bases'.
    let isExact = isLoaded(url, version);
    while (current?.base) {
      const base = splitCanonical(current.base);
      if (seen.has(base.url)) break;
      seen.add(base.url);
      const implied = base.version ? undefined : versionInSameGuide(current, base.url);
      const pinned = implied ? `${base.url}|${implied}` : current.base;
      bases.push(isExact ? pinned : current.base);
      isExact = base.version ? isLoaded(base.url, base.version) : isExact && implied !== undefined;
      current = profile(pinned);
    }
    return bases;
  }

  function isLoaded(url: string, version: string | undefined): boolean {
    return version !== undefined && pickVersion(profiles.get(url) ?? [], version) !== undefined;
  }

  /** A guide's profiles are published together, and name each other without a version. */
  function versionInSameGuide({ url, version }: ProfileDefinition, base: string) {
    const folderOf = (each: string): string => each.slice(0, each.lastIndexOf("/") + 1);
    const hasVersion = profiles.get(base)?.some((each) => each.version === version);
    return hasVersion && folderOf(url) === folderOf(base) ? version : undefined;
  }

  return {
    knowledge: {
      ...known,
      baseProfiles,
      operationPlaces: (url) => pickVersion(operations.get(url) ?? []),
    },
    requirements,
    requirementsCalled: (reference) => called(requirements, reference),
    profile,
    derivedFrom: (url) => (derived.get(url) ?? []).map((each) => each.url).sort(),
  };
}

function called(all: readonly RequirementDefinition[], reference: string): RequirementDefinition[] {
  const { url: name, version } = splitCanonical(reference.trim());
  const withUrl = all.filter(({ url }) => url === name);
  const named = all.filter(({ statement }) =>
    [statement.resourceId, statement.name].some((own) => own?.toLowerCase() === name.toLowerCase()),
  );
  return [...byUrl(withUrl.length > 0 ? withUrl : named).values()].flatMap(
    (versions) => pickVersion(versions, version) ?? [],
  );
}

function byUrl<T extends Definition>(definitions: readonly T[]): ReadonlyMap<string, readonly T[]> {
  return groupBy(definitions, ({ url }) => url);
}
