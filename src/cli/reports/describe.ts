import type { Statement } from "../../statement/model.ts";
import type { Source } from "../source.ts";
import { joined } from "./report.ts";

export const softwareOf = ({ software }: Statement): string =>
  joined(" ", software?.name, software?.version);

export const fhirOf = ({ fhirVersion, release }: Statement): string =>
  fhirVersion && release ? `${fhirVersion} (${release})` : (fhirVersion ?? release ?? "not given");

/** One line on whose statement it is. */
export function identityOf({ statement }: Source): string {
  const { title, name, version } = statement;
  const called = softwareOf(statement) || joined(" ", title ?? name, (title ?? name) && version);
  return joined(", ", called, `FHIR ${fhirOf(statement)}`);
}
