export interface Guide {
  readonly id: string;
  readonly name: string;
  /** An ISO 3166 country code. Absent for an international guide. */
  readonly jurisdiction?: string;
  /** How the guide's URLs start, with or without a scheme. */
  readonly prefixes: readonly string[];
  /** The ids of the guides that it derives from. */
  readonly implies?: readonly string[];
}

export const BUILT_IN_GUIDES: readonly Guide[] = [
  national("US", "us-core", "US Core", "hl7.org/fhir/us/core"),
  national("US", "argonaut", "Argonaut", "fhir.org/guides/argonaut"),
  national("US", "carin-bb", "CARIN Blue Button", "hl7.org/fhir/us/carin-bb"),
  national("US", "mcode", "mCODE", "hl7.org/fhir/us/mcode"),
  national("US", "davinci-pdex", "Da Vinci PDex", "hl7.org/fhir/us/davinci-pdex"),
  national(
    "US",
    "davinci-pdex-plan-net",
    "Da Vinci Plan-Net",
    "hl7.org/fhir/us/davinci-pdex-plan-net",
  ),
  national("GB", "uk-core", "UK Core", "fhir.hl7.org.uk"),
  national("GB", "care-connect", "CareConnect", "fhir.hl7.org.uk/STU3", "fhir.nhs.uk/STU3"),
  {
    ...national(
      "GB",
      "nhs-digital",
      "NHS Digital",
      "fhir.nhs.uk",
      "simplifier.net/guide/nhsdigital",
    ),
    implies: ["uk-core"],
  },
  national("AU", "au-core", "AU Core", "hl7.org.au/fhir/core"),
  national("AU", "au-base", "AU Base", "hl7.org.au/fhir"),
  national("CA", "ca-baseline", "CA Baseline", "hl7.org/fhir/ca/baseline"),
  national("CA", "ca-core", "CA Core+", "fhir.infoway-inforoute.ca/cacore"),
  national("DE", "isik", "ISiK", "gematik.de/fhir/isik"),
  national("DE", "mii", "Medizininformatik-Initiative", "www.medizininformatik-initiative.de/fhir"),
  national("FR", "fr-core", "FR Core", "hl7.fr/ig/fhir/core", "hl7.org/fhir/fr/core"),
  national("NL", "nictiz", "Nictiz", "nictiz.nl/fhir", "fhir.nl/fhir"),
  national("CH", "ch-core", "CH Core", "fhir.ch/ig/ch-core"),
  national("JP", "jp-core", "JP Core", "jpfhir.jp/fhir/core"),
  { id: "ips", name: "International Patient Summary", prefixes: ["hl7.org/fhir/uv/ips"] },
  { id: "ipa", name: "International Patient Access", prefixes: ["hl7.org/fhir/uv/ipa"] },
  { id: "bulk-data", name: "Bulk Data Access", prefixes: ["hl7.org/fhir/uv/bulkdata"] },
  { id: "saner", name: "SANER", prefixes: ["hl7.org/fhir/uv/saner", "hl7.org/fhir/us/saner"] },
  {
    id: "smart",
    name: "SMART App Launch",
    prefixes: ["hl7.org/fhir/smart-app-launch", "fhir-registry.smarthealthit.org"],
  },
  { id: "ihe", name: "IHE", prefixes: ["profiles.ihe.net", "ihe.net/fhir"] },
];

/** A folder that is neither a type of definition nor a version. */
const OTHER_FOLDER = String.raw`(?!\d|\w+definition|implementationguide|capabilitystatement|searchparameter|valueset|codesystem|[^/]*\.html$)`;

/** Where a guide's publisher keeps other guides under its prefix: their URLs, in lower case. */
const NEIGHBOURS = new Map([
  ["au-base", new RegExp(String.raw`^hl7\.org\.au/fhir/${OTHER_FOLDER}`)],
  ["uk-core", new RegExp(String.raw`^fhir\.hl7\.org\.uk/${OTHER_FOLDER}`)],
  ["care-connect", /^fhir\.nhs\.uk\/stu3\/(?!.*(?:care|gp)connect)/],
]);

export function isOfNeighbour({ id }: Guide, path: string): boolean {
  return NEIGHBOURS.get(id)?.test(path) ?? false;
}

/** Da Vinci keeps adding guides, all named alike, so any `davinci-*` id is one. */
export function daVinciGuide(id: string): Guide | undefined {
  const project = /^davinci-([a-z0-9-]+)$/.exec(id)?.[1];
  return project ? national("US", id, `Da Vinci ${project}`, `hl7.org/fhir/us/${id}`) : undefined;
}

function national(jurisdiction: string, id: string, name: string, ...prefixes: string[]): Guide {
  return { id, name, jurisdiction, prefixes };
}
