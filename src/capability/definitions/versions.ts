interface Versioned {
  readonly version?: string;
}

/**
 * The item with exactly this version, else the newest whose version goes on from it with a dot,
 * as 6.1.0 does from 6.1. With no version, the newest of all.
 */
export function pickVersion<T extends Versioned>(
  items: readonly T[],
  wanted?: string,
): T | undefined {
  const exact = wanted ? items.findLast(({ version }) => version === wanted) : undefined;
  return (
    exact ??
    items
      .filter(({ version }) => !wanted || version?.startsWith(`${wanted}.`))
      .sort((a, b) => compareVersions(a.version, b.version))
      .at(-1)
  );
}

/** Semantic versioning's order, lenient enough for `2.1` and dates. No version is the oldest. */
export function compareVersions(a = "", b = ""): number {
  const [left, right] = [split(a), split(b)];
  const byRelease = compareFields(left.release, right.release);
  if (byRelease !== 0) return byRelease;
  if (left.preRelease && right.preRelease) return compareFields(left.preRelease, right.preRelease);
  return Number(!left.preRelease) - Number(!right.preRelease);
}

function split(version: string): { release: string[]; preRelease?: string[] } {
  const [, release = "", preRelease] = /^v?([^-+]*)(?:-([^+]*))?/i.exec(version) ?? [];
  return { release: release ? release.split(".") : [], preRelease: preRelease?.split(".") };
}

function compareFields(left: readonly string[], right: readonly string[]): number {
  for (const [at, field] of left.entries()) {
    const other = right[at];
    if (other === undefined) break;
    // Numeric throughout, so that ballot10 follows ballot2.
    const order = field.localeCompare(other, "en", { numeric: true });
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
