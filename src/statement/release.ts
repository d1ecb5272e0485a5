import type { FhirRelease, Shape } from "./model.ts";

/** Oldest first. */
export const RELEASES: readonly FhirRelease[] = ["DSTU1", "DSTU2", "STU3", "R4", "R4B", "R5", "R6"];

/** The release that a FHIR version, or a ballot leading up to it, belongs to. */
export function releaseOf(version: string | undefined): FhirRelease | undefined {
  const text = version?.trim().toUpperCase() ?? "";
  const match = /^V?(\d+)(?:\.(\d+)|$)/.exec(text);
  if (!match) return releaseNamed(text);
  const minor = Number(match[2] ?? 0);
  switch (Number(match[1])) {
    case 0:
      // Drafts before DSTU1 were numbered 0.01 to 0.12, so 0.05 is not 0.5.
      return match[2] === "4" || match[2] === "5" ? "DSTU2" : "DSTU1";
    case 1:
      return minor === 0 ? "DSTU2" : "STU3";
    case 3:
      return minor === 0 ? "STU3" : "R4";
    case 4:
      if (minor === 0) return "R4";
      return minor === 1 || minor === 3 ? "R4B" : "R5";
    case 5:
      return minor === 0 ? "R5" : "R6";
    case 6:
      return "R6";
    default:
      return undefined;
  }
}

/** False where the release is not known. */
export function isBefore({ release }: Shape, other: FhirRelease): boolean {
  return release !== undefined && RELEASES.indexOf(release) < RELEASES.indexOf(other);
}

/** False for that release's own ballots, which may lack an invariant that it brought in. */
export function isFrom(statement: Shape, first: "R4" | "R5"): boolean {
  const { release, fhirVersion = "" } = statement;
  if (release === first) return !(Number.parseFloat(fhirVersion) < Number(first.slice(1)));
  return release !== undefined && !isBefore(statement, first);
}

/** People mix up the prefixes: R2 is DSTU2, and DSTU3 is STU3. */
function releaseNamed(name: string): FhirRelease | undefined {
  const number = /^(?:FHIR ?)?(?:R|D?STU) ?(\dB?)$/.exec(name)?.[1];
  return number ? RELEASES.find((release) => release.endsWith(number)) : undefined;
}
